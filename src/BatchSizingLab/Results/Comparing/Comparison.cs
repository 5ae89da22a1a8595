namespace BatchSizingLab.Results.Comparing;

/// <summary>A row of comparisons.csv: two solvers on one metric, paired by unit of evidence.</summary>
internal sealed record Comparison
{
    public const double Level = 0.05;

    // With five untied pairs even winning them all has p = 1/16.
    public const int LeastUntiedPairs = 6;

    public required Metric Metric { get; init; }

    public required SolverStatistics A { get; init; }

    public required SolverStatistics B { get; init; }

    public required int ABetter { get; init; }

    public required int Ties { get; init; }

    public required int BBetter { get; init; }

    /// <summary>Over all units of one against all of the other, so blind to the pairing. Null with no pairs, as are the p-values.</summary>
    public required double? A12 { get; init; }

    public required double? PValue { get; init; }

    /// <summary>Whether the test leans to A. The signed ranks may lean against the count of wins.</summary>
    public required bool FavorsA { get; init; }

    public double? PHolm { get; init; }

    /// <summary>What Holm's adjustment multiplies the lowest p-value by that it does not find significant.</summary>
    public int HolmFactor { get; init; } = 1;

    public int Pairs => ABetter + Ties + BBetter;

    public int UntiedPairs => ABetter + BBetter;

    public bool HasTooFewPairs => UntiedPairs < LeastUntiedPairs;

    /// <summary>Whether it would be significant after Holm's adjustment if one solver had won every untied pair.</summary>
    public bool CouldBeSignificant => Winner is not null || HolmFactor * Math.ScaleB(1, 1 - UntiedPairs) < Level;

    /// <summary>The share of the pairs that A wins, ties counting half.</summary>
    public double? PairedA12 => Pairs == 0 ? null : (ABetter + Ties / 2.0) / Pairs;

    /// <summary>Null unless the difference is significant.</summary>
    public SolverStatistics? Winner => PHolm < Level ? Favored : null;

    public bool HasWinnerLargerBudget => Winner is not null && EvaluationBudget.IsLarger(Winner, RivalOf(Winner));

    public string Verdict
    {
        get
        {
            if (Pairs == 0) return "no pairs to compare";
            if (Ties == Pairs) return Pairs == 1 ? "the only pair ties; too few pairs to conclude anything" : "every pair ties";
            if (HasTooFewPairs) return $"{OnlyFewDiffer}; the test needs at least {LeastUntiedPairs}";
            if (Winner is null) return "no significant difference";

            string verdict = $"{Winner.Solver.Name} is better ({EffectSize} effect)";
            if (Lead <= 0) verdict += ", by the size of its wins and not their number";
            if (!HasWinnerLargerBudget) return verdict;

            string budgets = $"{EvaluationBudget.Of(Winner)} evaluations against {EvaluationBudget.Of(RivalOf(Winner))}";
            return $"{verdict}, but had a larger budget: {budgets}";
        }
    }

    private string OnlyFewDiffer =>
        UntiedPairs == 1 ? "only 1 pair tells these solvers apart" : $"only {UntiedPairs} pairs tell these solvers apart";

    private SolverStatistics Favored => FavorsA ? A : B;

    /// <summary>How far the favoured solver's paired A12 is above 0.5. Taken from the counts, it is the same from either side to the last digit.</summary>
    private double Lead => (FavorsA ? ABetter - BBetter : BBetter - ABetter) / (2.0 * Pairs);

    /// <summary>Vargha and Delaney's thresholds.</summary>
    private string EffectSize => Lead switch
    {
        < 0.06 => "negligible",
        < 0.14 => "small",
        < 0.21 => "medium",
        _ => "large",
    };

    public SolverStatistics RivalOf(SolverStatistics solver) => A == solver ? B : A;
}
