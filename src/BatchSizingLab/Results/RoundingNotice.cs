namespace BatchSizingLab.Results;

/// <summary>Says where a formula, as it is typed, loses so many digits that its optimum may be an artefact of rounding.</summary>
internal static class RoundingNotice
{
    // A tenth of the default tolerance with real variables, and that tolerance's absolute part.
    private const double MostRelative = 1e-7;
    private const double MostAbsolute = 1e-8;

    public static bool IsDue(InstanceResult result) =>
        result.Reference is not null && ErrorOf(result) > Math.Max(MostAbsolute, MostRelative * Math.Abs(result.Reference.Cost));

    /// <summary>Null if there is no such case. It starts in lower case, as the console's warnings do.</summary>
    public static string? Of(Occurrences<InstanceResult> imprecise)
    {
        if (imprecise.First is not { } example) return null;

        double error = ErrorOf(example);
        double cost = example.Reference!.Cost;
        string noun = Objective.Of(example.Instance.Model).Noun;
        string extent = error < Math.Abs(cost) ? $"could be off by about {Wording.Figure(double.Parse(error.ToString("e0")))}" : "may have no correct digit";
        return $"the formula loses digits to rounding on {Wording.Count(imprecise.Count, "instance")}, so the optimum there is in doubt even if proven. "
            + $"The {noun} of `{example.Instance.Name}`, {Wording.Amount(example.AsWritten(cost))}, {extent}. "
            + "Nearly equal terms cancel, as in `exp(x) - 1 - x` for a small x: rewrite them, as `exprel`, `exprel2`, `lnrel` and `lnrel2` do, "
            + "or keep x away from 0.";
    }

    private static double ErrorOf(InstanceResult result) =>
        result.Instance.Model.RoundingErrorAt(result.Reference!.Values.AsSpan());
}
