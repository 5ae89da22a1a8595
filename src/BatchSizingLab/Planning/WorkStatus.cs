namespace BatchSizingLab.Planning;

/// <summary>How much of some work is done, failed and missing. An enumeration counts as one run, done when all its parts are.</summary>
internal sealed record WorkStatus
{
    public const string NounOfChanges = "sensitivity run";

    public required RunCounts Runs { get; init; }

    /// <summary>Those references that no listed solver provides.</summary>
    public required RunCounts References { get; init; }

    /// <summary>The runs on changed instances: one for each, unless the reference is the best known.</summary>
    public required RunCounts Changes { get; init; }

    /// <summary>Unfinished runs by the solver's name, in the order that they were met.</summary>
    public required IReadOnlyList<KeyValuePair<string, long>> LeftBySolver { get; init; }

    public required IReadOnlySet<int> ShardsWithWork { get; init; }

    public required long WorkItemsLeft { get; init; }

    /// <summary>The first work that is missing because a release corrected its result; null if none is.</summary>
    public required RunGroup? FirstCorrected { get; init; }

    /// <summary>Whether any work is neither done nor failed.</summary>
    public bool HasMissingWork => Kinds.Any(kind => kind.Counts.Missing > 0);

    /// <summary>Of all the built-in solvers, whose estimates are off alike.</summary>
    public required TimeEstimate BuiltIn { get; init; }

    /// <summary>Of each of the researcher's solvers, whose estimate is only a guess.</summary>
    public required IReadOnlyDictionary<string, TimeEstimate> OwnByEntry { get; init; }

    public double EffortLeft => BuiltIn.EffortLeft + OwnByEntry.Values.Sum(estimate => estimate.EffortLeft);

    /// <summary>On one core.</summary>
    public double SecondsLeft => BuiltIn.SecondsLeft + OwnByEntry.Values.Sum(estimate => estimate.SecondsLeft);

    /// <summary>The kinds of work that there are, each with its noun. With no work at all, the runs.</summary>
    public IEnumerable<(string Noun, RunCounts Counts)> Kinds
    {
        get
        {
            if (Runs.Total > 0 || References.Total + Changes.Total == 0) yield return ("run", Runs);
            if (References.Total > 0) yield return ("reference", References);
            if (Changes.Total > 0) yield return (NounOfChanges, Changes);
        }
    }

    public static WorkStatus Sum(IReadOnlyList<WorkStatus> parts)
    {
        if (parts.Count == 1) return parts[0];

        RunCounts runs = default;
        RunCounts references = default;
        RunCounts changes = default;
        TimeEstimate builtIn = default;
        var ownByEntry = new Dictionary<string, TimeEstimate>();
        var leftBySolver = new OrderedDictionary<string, long>();
        foreach (WorkStatus part in parts)
        {
            runs += part.Runs;
            references += part.References;
            changes += part.Changes;
            builtIn += part.BuiltIn;
            foreach ((string entry, TimeEstimate estimate) in part.OwnByEntry)
                ownByEntry[entry] = ownByEntry.GetValueOrDefault(entry) + estimate;
            foreach ((string solver, long left) in part.LeftBySolver) leftBySolver[solver] = leftBySolver.GetValueOrDefault(solver) + left;
        }

        return new WorkStatus
        {
            Runs = runs,
            References = references,
            Changes = changes,
            LeftBySolver = leftBySolver,
            ShardsWithWork = parts.SelectMany(part => part.ShardsWithWork).ToHashSet(),
            WorkItemsLeft = parts.Sum(part => part.WorkItemsLeft),
            FirstCorrected = parts.Select(part => part.FirstCorrected).FirstOrDefault(group => group is not null),
            BuiltIn = builtIn,
            OwnByEntry = ownByEntry,
        };
    }
}

internal readonly record struct RunCounts(long Done, long Failed, long Missing)
{
    public long Total => Done + Failed + Missing;

    public long Left => Failed + Missing;

    public static RunCounts operator +(RunCounts a, RunCounts b) => new(a.Done + b.Done, a.Failed + b.Failed, a.Missing + b.Missing);
}
