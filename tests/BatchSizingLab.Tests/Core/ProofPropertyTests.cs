using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Proofs;

namespace BatchSizingLab.Tests.Core;

/// <summary>Whatever the formula, no point may lie outside what a proof claims of it.</summary>
public sealed class ProofPropertyTests
{
    [Fact]
    public void Every_sampled_value_lies_within_its_enclosure_and_between_its_planes()
    {
        var formulas = new RandomFormulas(1);
        int sloped = 0;
        for (int trial = 0; trial < 1500 * RandomFormulas.Effort; trial++)
        {
            var problem = new ProofProblem(formulas.Model(shareOfReals: 0.7).Flat);
            for (int boxes = 0; boxes < 4; boxes++) sloped += CheckBox(problem, formulas);
        }

        Assert.True(sloped > 2000, $"only {sloped} planes had a slope");
    }

    [Slow]
    [Theory]
    [InlineData(false, 1500)]
    [InlineData(true, 600)]
    public void Exact_equals_enumeration(bool hasItems, int trials)
    {
        var formulas = new RandomFormulas(2);
        int feasible = 0;
        int imprecise = 0;
        for (int trial = 0; trial < trials * RandomFormulas.Effort; trial++)
        {
            FormulaModel model = formulas.Model(shareOfReals: 0, hasItems);
            double least = AllPoints(model).Min(point => Interpreted(model, point));
            Solution proven = new ExactSolver().Solve(model);

            string message = $"{formulas.Text}: {least} but {proven.Cost} above {proven.LowerBound}";
            Assert.True(proven.StopReason != StopReason.MaxBoxes, message);
            if (proven.StopReason == StopReason.Precision)
            {
                imprecise++;
                continue;
            }

            Assert.True(proven.LowerBound <= least, message);
            Assert.True(proven.Cost == least || proven.Cost - least <= Math.Max(1e-13, 1e-10 * Math.Abs(least)), message);
            if (proven.IsFeasible) feasible++;
        }

        Assert.InRange(imprecise, 0, trials * RandomFormulas.Effort / 100);
        Assert.InRange(feasible, trials / 3, trials * RandomFormulas.Effort - 50);
    }

    [Slow]
    [Theory]
    [InlineData(false, 500)]
    [InlineData(true, 150)]
    public void No_sampled_point_beats_the_bound_of_a_real_model(bool hasItems, int trials)
    {
        var formulas = new RandomFormulas(3);
        int completed = 0;
        for (int trial = 0; trial < trials * RandomFormulas.Effort; trial++)
        {
            FormulaModel model = formulas.Model(shareOfReals: 0.8, hasItems);
            Solution proven = new ExactSolver { MaxBoxes = 200 }.Solve(model);
            Assert.Equal(proven.Cost, Interpreted(model, [.. proven.Values]));
            for (int sample = 0; sample < 300; sample++)
            {
                // Half the samples differ from the best point in one variable only.
                int moved = formulas.Random.Next(2 * model.Variables.Length);
                double[] point = [.. model.Variables.Select((v, i) => moved < model.Variables.Length && i != moved ? proven.Values[i] : formulas.Within(v.Lower, v.Upper, v.IsReal))];
                double cost = Scores.ToCost(model.ConfirmedScore(point, model.Flat.ScoreAt(point)));
                if (cost < proven.LowerBound) Assert.Fail($"{formulas.Text}: {cost} at {string.Join(", ", point)} beats {proven.LowerBound}");
            }

            if (proven.StopReason == StopReason.Completed) completed++;
        }

        Assert.True(completed > 0.7 * trials * RandomFormulas.Effort, $"only {completed} were proven");
    }

    [Slow]
    [Fact]
    public void Compiled_code_gives_the_bits_that_proofs_compute_alone_and_in_lanes()
    {
        var formulas = new RandomFormulas(4);
        for (int trial = 0; trial < 100 * RandomFormulas.Effort; trial++)
        {
            FormulaModel model = formulas.Model(shareOfReals: 0, hasItems: trial % 3 == 0);
            double[][] points = [.. AllPoints(model)];
            foreach (double[] point in points) Assert.True(Interpreted(model, point) == model.CostAt(point), formulas.Text);
            Assert.True(points.Min(point => model.CostAt(point)) == new EnumerationSolver().Solve(model).Cost, formulas.Text);
        }
    }

    // Compiling thousands of formulas would take minutes.
    private static double Interpreted(FormulaModel model, double[] point) =>
        Scores.ToCost(model.Flat.ScoreAt(point));

    private static IEnumerable<double[]> AllPoints(Model model) => model.Variables.Aggregate(
        (IEnumerable<double[]>)[[]],
        (points, variable) => points.SelectMany(point => Enumerable.Range(variable.Min, variable.Max - variable.Min + 1).Select(double[] (value) => [.. point, value])));

    /// <summary>Gives how many of its planes had a slope.</summary>
    private static int CheckBox(ProofProblem problem, RandomFormulas formulas)
    {
        ProblemBlock whole = problem.Whole;
        Box box = problem.Bounds();
        var tape = new Tape(problem.Instructions, new WorkBudget(1, default));
        foreach ((int i, BoxDimension dimension) in whole.Dimensions.Index().Where(pair => pair.Item.IsVariable))
        {
            double low = formulas.Within(box.Ranges[i].Low, box.Ranges[i].High, !dimension.IsWhole);
            double most = dimension.IsWhole ? box.Ranges[i].High : Math.Min(box.Ranges[i].High, low + Math.Pow(10, formulas.Random.Next(-12, 12)));
            box.Ranges[i] = new Interval(low, formulas.Within(low, most, !dimension.IsWhole));
            tape.Ranges[dimension.Position] = Enclosure.Of(box.Ranges[i], mayBeNaN: false);
        }

        for (int position = 0; position < whole.End; position++) tape.Ranges[position] = tape.Enclose(position);

        double[] Sample() => [.. whole.Dimensions.Select((d, i) => d.IsVariable ? formulas.Within(box.Ranges[i].Low, box.Ranges[i].High, !d.IsWhole) : 0)];
        var estimator = new Underestimation(tape);
        estimator.Evaluate(whole, Sample(), tape.Values);
        AffineUnderestimator under = estimator.Under(whole, [new WeightedTerm(problem.Cost, 1)]);
        AffineUnderestimator over = estimator.Under(whole, [new WeightedTerm(problem.Cost, -1)]);
        for (int sample = 0; sample < 12; sample++)
        {
            double[] point = Sample();
            double[] variables = [.. problem.Model.Variables.Select(variable => variable.Lower)];
            foreach ((int i, BoxDimension dimension) in whole.Dimensions.Index().Where(pair => pair.Item.IsVariable))
                variables[dimension.Row] = point[i];

            double[] values = Interpreter.Outputs(new Routine(problem.Instructions, [.. Enumerable.Range(0, whole.End)]), variables, []);
            string Where() => $"{formulas.Text} at {string.Join(", ", variables)} in {string.Join(' ', box.Ranges.Select(range => $"[{range.Low}, {range.High}]"))}";
            foreach ((int position, double value) in values.Index())
            {
                if (!Holds(tape.Ranges[position], value)) Assert.Fail($"{problem.Instructions[position].Operator} is {value}, outside {tape.Ranges[position]}: {Where()}");
            }

            var atPoint = new Box([.. point.Select(value => (Interval)value)]);
            double cost = values[problem.Cost];
            if (cost < under.LeastOver(atPoint) || -cost < over.LeastOver(atPoint)) Assert.Fail($"{cost} is outside its planes: {Where()}");

            Routine unsimplified = SeriesNesting.Nest(problem.Model.Layout.Problem);
            double[] outputs = Interpreter.Outputs(unsimplified, variables, problem.Model.Parameters);
            if (problem.Constant != 0) outputs[0] = cost;
            if (!outputs.SequenceEqual([cost, .. problem.Constraints.Select(constraint => values[constraint])])) Assert.Fail($"simplifying changed a value: {Where()}");
        }

        return new[] { under, over }.Count(plane => plane.IsFinite && plane.Slopes.Any(slope => slope != 0));
    }

    private static bool Holds(Enclosure range, double value)
    {
        var order = new System.Numerics.TotalOrderIeee754Comparer<double>();
        return double.IsNaN(value) ? range.MayBeNaN : order.Compare(range.Low, value) <= 0 && order.Compare(value, range.High) <= 0;
    }
}
