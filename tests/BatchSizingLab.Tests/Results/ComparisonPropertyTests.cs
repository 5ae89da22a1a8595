using System.Text.RegularExpressions;
using BatchSizingLab.Definitions;
using BatchSizingLab.Journal;
using BatchSizingLab.Report.Sentences;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Gathering;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Reading;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Results;

/// <summary>The comparisons of invented runs, full of ties, references of 0, impossible instances and infeasible runs.</summary>
public sealed class ComparisonPropertyTests : IDisposable
{
    private const int Trials = 150;
    private const int Solvers = 3;
    private const double Infeasible = double.PositiveInfinity;
    private const double Failed = double.NaN;

    private readonly Lab _lab = new();

    public static TheoryData<int, int, int> Shapes => new() { { 1, 1, 14 }, { 1, 3, 12 }, { 12, 2, 3 }, { 70, 1, 1 } };

    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Swapping_two_solvers_swaps_the_verdict(int bases, int cells, int replications)
    {
        int winners = 0;
        foreach (Sweep sweep in Sweeps(bases, cells, replications))
        {
            Sweep swapped = sweep with { Costs = [sweep.Costs[1], sweep.Costs[0], sweep.Costs[2]] };
            foreach ((Comparison before, Comparison after) in FirstPairs(sweep.Compare()).Zip(FirstPairs(swapped.Compare())))
            {
                Assert.Equal((before.ABetter, before.Ties, before.BBetter, before.PHolm), (after.BBetter, after.Ties, after.ABetter, after.PHolm));
                Assert.Equal(1, before.A12.Value + after.A12.Value, 1e-12);
                Assert.Equal(1, before.PairedA12.Value + after.PairedA12.Value, 1e-12);
                Assert.Equal(before.Verdict.Replace("s0", "#").Replace("s1", "s0").Replace("#", "s1"), after.Verdict);
                if (before.Winner is not null) winners++;
            }
        }

        Assert.InRange(winners, 1, 2 * Trials - 1);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Making_a_run_worse_never_helps_its_solver(int bases, int cells, int replications)
    {
        var random = new Random(2);
        foreach (Sweep sweep in Sweeps(bases, cells, replications))
        {
            Analysis analysis = sweep.Analyse();
            sweep.Costs[0][random.Next(bases * cells)][random.Next(replications)] += random.GetItems([0.1, 50, Infeasible], 1)[0];
            Analysis worsened = sweep.Analyse();
            Assert.True(PlaceOfFirst(worsened) >= PlaceOfFirst(analysis));

            Comparisons before = Comparisons.Of(analysis, new ParallelOptions());
            Comparisons after = Comparisons.Of(worsened, new ParallelOptions());
            foreach (Metric metric in before.Rankings.Keys) Assert.True(after.Rankings[metric].MeanRanks[0] >= before.Rankings[metric].MeanRanks[0]);
            foreach ((Comparison earlier, Comparison later) in FirstPairs(before).Zip(FirstPairs(after)))
            {
                Assert.True(later.ABetter <= earlier.ABetter && later.BBetter >= earlier.BBetter && later.PairedA12 <= earlier.PairedA12);
                if (later.Ties == earlier.Ties) Assert.True(earlier.FavorsA || !later.FavorsA);
            }
        }

        static int PlaceOfFirst(Analysis analysis) => Array.IndexOf(analysis.Ranked, analysis.Solvers[0]);
    }

    // With ties, the signed-rank test itself can move a p-value a little either way, since its distribution depends on them.
    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Without_ties_a_worse_run_never_moves_the_p_value_its_solvers_way(int bases, int cells, int replications)
    {
        var random = new Random(5);
        foreach (Sweep sweep in Sweeps(bases, cells, replications, hasTies: false))
        {
            double before = SupportForFirst(sweep);
            sweep.Costs[0][random.Next(bases * cells)][random.Next(replications)] += 2 * random.NextDouble();
            Assert.True(SupportForFirst(sweep) <= before);
        }

        static double SupportForFirst(Sweep sweep)
        {
            Comparison pair = sweep.Compare().Rows[0];
            return (pair.FavorsA ? 1 : -1) * (1 - pair.PValue.Value);
        }
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Rescaling_costs_changes_no_figure_of_a_comparison(int bases, int cells, int replications)
    {
        var random = new Random(3);
        foreach (Sweep sweep in Sweeps(bases, cells, replications))
        {
            Sweep rescaled = sweep with { Scale = Math.Pow(10, 14 * random.NextDouble() - 6) };
            Assert.Equal(Figures(sweep.Analyse()), Figures(rescaled.Analyse()));
        }
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_solver_never_beats_itself(int bases, int cells, int replications)
    {
        var random = new Random(4);
        foreach (Sweep sweep in Sweeps(bases, cells, replications))
        {
            // Where the unit is the base instance, the same runs in another order are still the same solver.
            double[][] twin = [.. sweep.Costs[0].Select(runs => runs.ToArray())];
            if (bases > 1) Array.ForEach(twin, random.Shuffle);

            Comparisons comparisons = (sweep with { Costs = [sweep.Costs[0], twin, sweep.Costs[2]] }).Compare();
            Assert.All(FirstPairs(comparisons), pair => Assert.Equal(("every pair ties", 1, 0.5, 0.5), (pair.Verdict, pair.PHolm, pair.A12, pair.PairedA12)));
            Assert.All(comparisons.Rankings.Values, test => Assert.Equal(test.MeanRanks[0], test.MeanRanks[1]));
        }
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_headlines_on_success_are_true_of_the_runs_even_where_some_failed(int bases, int cells, int replications)
    {
        var random = new Random(6);
        int checkedCounts = 0;
        foreach (Sweep sweep in Sweeps(bases, cells, replications))
        {
            sweep.Costs[random.Next(Solvers)][random.Next(bases * cells)][0] = Failed;
            Analysis analysis = sweep.Analyse();
            string text = string.Join('\n', Headlines.Of(analysis, Comparisons.Of(analysis, new ParallelOptions())));
            double[] rates = [.. analysis.Solvers.Select(solver => Math.Round(solver.Summary.Rates.Mean.Value, 9))];

            foreach (Match claim in Regex.Matches(text, @"By success rate, s(\d) did (best|worst): it reached the optimum in (\S+) of its (\d+ )?(judged )?runs"))
            {
                int solver = int.Parse(claim.Groups[1].Value);
                double end = claim.Groups[2].Value == "best" ? rates.Max() : rates.Min();
                Assert.Equal([solver], Enumerable.Range(0, Solvers).Where(other => rates[other] == end));

                (int hits, int judged) = sweep.Successes(solver);
                string expected = claim.Groups[4].Success ? $"{hits}{judged} " : $"{100.0 * hits / judged:0.#}%";
                Assert.Equal(expected, claim.Groups[3].Value + claim.Groups[4].Value);
                Assert.Equal(judged < bases * cells * replications, claim.Groups[5].Success);
                checkedCounts++;
            }
        }

        Assert.True(checkedCounts > Trials / 2);
    }

    public void Dispose() => _lab.Dispose();

    private static IEnumerable<Comparison> FirstPairs(Comparisons comparisons) => comparisons.Rows.DistinctBy(pair => pair.Metric);

    private static string[] Figures(Analysis analysis)
    {
        Comparisons comparisons = Comparisons.Of(analysis, new ParallelOptions());
        return
        [
            .. comparisons.Rows.Select(pair => $"{pair.ABetter} {pair.Ties} {pair.BBetter} {pair.A12} {pair.PValue} {pair.PHolm} {pair.Verdict}"),
            .. comparisons.Rankings.Values.Select(test => string.Join(' ', test.MeanRanks)),
            .. analysis.Ranked.Select(solver => solver.Solver.Name),
        ];
    }

    private IEnumerable<Sweep> Sweeps(int bases, int cells, int replications, bool hasTies = true)
    {
        string path = _lab.Write("study.yaml", $$$"""
            replications: {{{replications}}}
            models: {own: {variables: {v: {max: 9}}, cost: v + a + b}}
            instances: [{count: {{{bases}}}, model: own, a: {uniform: [0, 1]}, b: [{{{string.Join(", ", Enumerable.Range(0, cells))}}}]}]
            solvers: [{name: s0, type: random}, {name: s1, type: random}, {name: s2, type: random}]
            """);
        Experiment experiment = ExperimentReader.Read(path, new Diagnostics(), default);
        var random = new Random(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            double[] kinds = random.GetItems([0, 0, 3, 3, 7.7, -2, 1e5, hasTies ? Infeasible : 1], 3);
            double[] references = random.GetItems(kinds, bases * cells);
            yield return new Sweep(experiment, references, [.. Enumerable.Range(0, Solvers).Select(_ => CostsOfSolver(references))]);
        }

        double[][] CostsOfSolver(double[] references)
        {
            int worstStep = random.Next(2, 12);
            double infeasibleShare = random.GetItems([0, 0, 0.1, 0.5], 1)[0];
            return [.. references.Select(reference => Enumerable.Range(0, replications).Select(_ => Cost(reference)).ToArray())];

            double Cost(double reference)
            {
                if (!hasTies) return reference + 0.1 * worstStep * random.NextDouble();
                return random.NextDouble() < infeasibleShare ? Infeasible : reference + 0.1 * random.Next(worstStep);
            }
        }
    }

    /// <summary>The costs are by solver, instance and replication.</summary>
    private sealed record Sweep(Experiment Experiment, double[] References, double[][][] Costs, double Scale = 1)
    {
        public Comparisons Compare() => Comparisons.Of(Analyse(), new ParallelOptions());

        public (int Hits, int Judged) Successes(int solver)
        {
            int hits = Costs[solver].Zip(References, (runs, reference) => runs.Count(cost => cost == reference && cost != Infeasible)).Sum();
            return (hits, Costs[solver].Sum(runs => runs.Count(cost => !double.IsNaN(cost))));
        }

        public Analysis Analyse()
        {
            var builder = new AnalysisBuilder(Experiment);
            var whole = new RunRange(0, Solvers) { StartsInstance = true, EndsInstance = true };
            builder.Add(new SliceResults(whole, [.. Enumerable.Range(0, References.Length).Select(RunsOn)]));
            return builder.Finish(CancellationToken.None);
        }

        private InstanceRuns RunsOn(int instance)
        {
            var result = new InstanceResult(Experiment.Instances[instance], ReferenceMethod.Enumeration, At(References[instance]), Experiment.Tolerance);
            SolverRuns[] solvers = [.. Enumerable.Range(0, Solvers).Select(solver => new SolverRuns(solver, [.. Runs(solver)]))];
            return new InstanceRuns(result, new InstanceRow(result, null, null), solvers);

            IEnumerable<RunResult> Runs(int solver) => Costs[solver][instance]
                .Select((cost, position) => new RunResult(result, Experiment.Solvers[solver], OutcomeAt(cost)) { Position = position });
        }

        private Outcome OutcomeAt(double cost) => double.IsNaN(cost) ? new Outcome(null, 0, "failed") : new Outcome(At(cost), 0);

        private Solution At(double cost) =>
            Solution.Restore([1], cost * Scale, evaluations: 20, evaluationsToBest: 7, StopReason.Completed, null);
    }
}
