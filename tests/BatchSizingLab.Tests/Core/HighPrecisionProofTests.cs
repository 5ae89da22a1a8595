using System.Text.Json;
using BatchSizingLab.Core.Formulas;
using Xunit.Abstractions;

namespace BatchSizingLab.Tests.Core;

/// <summary>
/// Proofs against optima that no double had a part in: Oracles/field_formulas.py finds them with fractions and mpmath.
/// Set BATCHLAB_FIELD_FORMULAS to a longer file of its output to try harder.
/// </summary>
public sealed class HighPrecisionProofTests(ITestOutputHelper output)
{
    private static readonly string Path = Environment.GetEnvironmentVariable("BATCHLAB_FIELD_FORMULAS")
        ?? System.IO.Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/field-formulas.jsonl");

    [Theory]
    [InlineData("tiers")]
    [InlineData("equality")]
    [InlineData("constant")]
    public void No_proven_optimum_or_bound_differs_from_the_exact_one(string family)
    {
        IEnumerable<FieldFormula> all =
            File.ReadLines(Path).Select(line => JsonSerializer.Deserialize<FieldFormula>(line, JsonSerializerOptions.Web));
        FieldFormula[] formulas = [.. all.Where(formula => formula.Family == family)];
        var faults = new List<string>();
        int open = 0;
        foreach (FieldFormula formula in formulas)
        {
            Solution solution = new ExactSolver { MaxBoxes = 5000 }.Solve(formula.ModelOf(formula.Cost));
            string story = $"{solution.StopReason} {solution.Cost} above {solution.LowerBound} at {string.Join(", ", solution.Values)}: "
                + JsonSerializer.Serialize(formula);
            if (!Agrees(formula, solution)) faults.Add($"false: {story}");
            if (solution.StopReason == StopReason.Completed) continue;

            open++;
            output.WriteLine($"open: {story}");
        }

        output.WriteLine($"{family}: {formulas.Length - open} of {formulas.Length} proven, {faults.Count} false");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(open, 0, formulas.Length / 200);
    }

    private static bool Agrees(FieldFormula formula, Solution solution)
    {
        if (formula.Optimum is not { } optimum) return !solution.IsFeasible;
        if (solution.LowerBound > Math.BitIncrement(formula.Constant + optimum)) return false;
        if (solution.StopReason != StopReason.Completed) return true;

        double allowed = 1e-6 * Math.Abs(optimum) + 1e-8;
        double varying = formula.ModelOf(formula.Varying).Flat.ScoreAt([.. solution.Values]);
        return Math.Abs(varying - optimum) <= allowed;
    }

    private sealed record FieldFormula(
        string Family, string Varying, string Cost, double Constant, string[] Constraints, double? Optimum,
        Dictionary<string, double[]> Reals, Dictionary<string, int[]> Integers)
    {
        public FormulaModel ModelOf(string cost)
        {
            Variable[] variables =
            [
                .. Reals.Select(real => Variable.Real(real.Key, real.Value[0], real.Value[1])),
                .. Integers.Select(integer => new Variable(integer.Key, new Bounds(integer.Value[0], integer.Value[1]))),
            ];
            var formula = new Formula(variables.Select(variable => variable.Name), cost, constraints: Constraints);
            return FormulaModel.Create(formula, variables, new Dictionary<string, double>());
        }
    }
}
