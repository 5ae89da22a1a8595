using BatchSizingLab.Results.Policies;

namespace BatchSizingLab.Report.Policies;

/// <summary>Which change matters most, and what ignoring a change would cost. Ties are all named.</summary>
internal static class SensitivitySentences
{
    // Relative. A real optimum is found only to about this.
    private const double Tie = 1e-6;

    public static IEnumerable<string> OfInstance(SensitivityRow[] rows, Effect[] effects, string noun)
    {
        if (OnLargestEffect(effects, $"The {noun}") is { } largest) yield return largest;

        if (OnOldPolicy(rows, effects) is { } verdict) yield return verdict;

        Effect[] infeasible = Array.FindAll(effects, effect => effect.IsOldPolicyInfeasible);
        if (infeasible.Length > 0) yield return PolicyWording.Sentence($"The old policy becomes infeasible {When(infeasible)}", !rows[0].IsOldProven);

        SensitivityRow[] invalid = Array.FindAll(rows, row => row.Status == ChangeStatus.Invalid);
        if (invalid.Length > 0) yield return OnImpossible(invalid);
    }

    public static IEnumerable<string> InSummary(SensitivitySummary[] summaries, Effect[] effects, string noun)
    {
        if (OnLargestEffect(effects, $"On average the {noun}") is { } largest) yield return largest;

        if (OnLargestRegret(effects, " on average") is { } regret) yield return regret;

        long infeasible = summaries.Sum(summary => summary.OldPolicyInfeasible);
        if (infeasible == 0) yield break;

        long solved = summaries.Sum(summary => summary.Solved);
        string count = PolicyWording.Marked($"{infeasible:N0}", summaries.Any(summary => summary.Unproven > 0));
        yield return $"The old policy becomes infeasible in {count} of the {solved:N0} changed instances that have an optimum.";
    }

    private static string? OnLargestEffect(Effect[] effects, string subject)
    {
        if (effects.Max(effect => Size(effect.OnObjective)) is not { } most) return null;

        bool isUnproven = effects.Any(effect => effect.IsUnproven);
        if (effects.All(effect => effect.OnObjective == 0)) return PolicyWording.Sentence($"{subject} moves with no parameter", isUnproven);

        // A change that has no figure may move it.
        if (most == 0) return null;

        Effect[] largest = Array.FindAll(effects, effect => Size(effect.OnObjective) >= most * (1 - Tie));
        return $"{subject} moves most {When(largest)}: it {Direction(largest)} by {PolicyWording.Percent(most, isUnproven)}.";

        static double? Size(double? effect) => effect is { } known ? Math.Abs(known) : null;
    }

    private static string Direction(Effect[] effects)
    {
        if (effects.All(effect => effect.OnObjective > 0)) return "rises";
        return effects.All(effect => effect.OnObjective < 0) ? "falls" : "moves";
    }

    private static string? OnOldPolicy(SensitivityRow[] rows, Effect[] effects)
    {
        SensitivityRow[] solved = Array.FindAll(rows, row => row.Changed is not null);
        bool staysOptimal = solved.Length > 0 && solved.All(row => row.IsOldPolicyOptimal);
        if (!staysOptimal) return OnLargestRegret(effects, onAverage: "");

        return PolicyWording.Sentence("The old policy stays optimal under every change that has an optimum", solved.Any(row => !row.IsProven));
    }

    private static string OnImpossible(SensitivityRow[] invalid)
    {
        string[] reasons = [.. invalid.Select(row => row.Note!.Replace("`", "")).Distinct()];
        string why = reasons is [string only] ? $": {only}" : $"; {SensitivitySection.File} gives the reasons";
        return $"The instance is impossible {When(Array.ConvertAll(invalid, Effect.Of))}{why}.";
    }

    private static string? OnLargestRegret(Effect[] effects, string onAverage)
    {
        if (effects.Max(effect => effect.Regret) is not ({ } most and > 0)) return null;

        Effect[] largest = Array.FindAll(effects, effect => effect.Regret >= most * (1 - Tie));
        string opening = effects.Any(effect => effect.IsOldPolicyInfeasible) ? "Where it stays feasible, keeping" : "Keeping";
        string loss = PolicyWording.Percent(most, effects.Any(effect => effect.IsUnproven));
        return $"{opening} the old policy loses most {When(largest)}: {loss}{onAverage}.";
    }

    /// <summary>Such as "when D or K falls by 50%, or h rises by 25% or 50%".</summary>
    public static string When(Effect[] effects)
    {
        IEnumerable<string> clauses = effects
            .GroupBy(effect => (effect.Parameter, IsFall: effect.Change < 0))
            .GroupBy(changes => Move(changes.Key.IsFall, changes), changes => changes.Key.Parameter)
            .Select(parameters => $"{Wording.List([.. parameters], "or")} {parameters.Key}");
        return $"when {string.Join(", or ", clauses)}";
    }

    private static string Move(bool isFall, IEnumerable<Effect> changes)
    {
        string[] sizes = [.. changes.Select(effect => Math.Abs(effect.Change)).Order().Select(size => $"{size}%")];
        return $"{(isFall ? "falls" : "rises")} by {Wording.List(sizes, "or")}";
    }
}
