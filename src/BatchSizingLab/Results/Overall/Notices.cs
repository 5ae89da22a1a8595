namespace BatchSizingLab.Results.Overall;

/// <summary>What a reader must be told before trusting the figures. Each is null or empty where there is nothing to tell.</summary>
/// <param name="Unsound">That a run beat a proof.</param>
/// <param name="Partial">What is missing.</param>
/// <param name="CutByBounds">That bounds cut off an optimum. It starts in lower case, as the console's warnings do.</param>
/// <param name="Imprecise">That rounding may have spoilt an optimum. It starts in lower case too.</param>
/// <param name="Caveats">What qualifies the gaps; shown wherever they are.</param>
internal sealed record Notices(string? Unsound, string? Partial, string? CutByBounds, string? Imprecise, IReadOnlyList<string> Caveats)
{
    public bool AreResultsSound => Unsound is null && Partial is null;

    /// <summary>As sentences, the gravest first.</summary>
    public IReadOnlyList<string> All => [.. Grave, .. Present(AsSentence(CutByBounds)), .. Caveats];

    /// <summary>Those that put any figure in doubt.</summary>
    public IReadOnlyList<string> Grave => [.. Present(Unsound, Partial, AsSentence(Imprecise))];

    /// <summary>The grave ones as a paper would print them under any table, with no advice.</summary>
    public IReadOnlyList<string> GraveForPaper =>
    [
        .. Present(
            Unsound is null ? null : "DO NOT USE THESE RESULTS: a run beat a proven reference.",
            Partial is null ? null : "PARTIAL RESULTS: some of the work is missing or failed.",
            Imprecise is null ? null : "The formula loses digits to rounding on some instances, so their optima are in doubt."),
    ];

    /// <inheritdoc cref="CaveatNotices.ForPaper"/>
    public IReadOnlyList<string> CaveatsForPaper { get; private init; } = [];

    public static Notices Of(Analysis analysis, CancellationToken cancellation) =>
        new(
            UnsoundOf(analysis),
            PartialOf(analysis),
            BindingBoundsNotice.Of(analysis, cancellation),
            RoundingNotice.Of(analysis.Imprecise),
            CaveatNotices.Of(analysis))
        {
            CaveatsForPaper = CaveatNotices.ForPaper(analysis),
        };

    private static IEnumerable<string> Present(params string?[] notices) => notices.OfType<string>();

    private static string? AsSentence(string? warning) => warning is null ? null : char.ToUpperInvariant(warning[0]) + warning[1..];

    private static string? UnsoundOf(Analysis analysis)
    {
        if (analysis.BeatingProof.First is not { } run) return null;

        string runs = Wording.Count(analysis.BeatingProof.Count, "run");
        InstanceResult result = run.Result;
        double proven = result.ProvenBound ?? result.Reference?.Cost ?? double.PositiveInfinity;
        string reference = double.IsFinite(proven) ? result.AsWritten(proven).ToString() : "no feasible point";
        return $"DO NOT USE THESE RESULTS: {runs} beat a proven reference, which means a fault in batchlab or its journal. "
            + $"The first is {run.Solver.Name} on {result.Instance.Name}, at {result.AsWritten(run.Feasible!.Cost)} against {reference}.";
    }

    private static string? PartialOf(Analysis analysis)
    {
        if (analysis.IsComplete) return null;
        if (analysis.Tuning is { IsFinished: false } tuning)
        {
            IEnumerable<string> open = tuning.Entries.Where(entry => entry.Winner is null).Select(entry => entry.Progress(tuning.Plan.Budget));
            return $"PARTIAL RESULTS: {string.Join("; ", open)}. So there is no tuned.yaml, and tuning.csv has the candidates so far. `batchlab tune` goes on from here.";
        }

        // Failed runs would only fail again.
        string remedy = analysis.Failed > 0 ? "See the `error` column of runs.csv, and fix the cause. Then run" : "Run";
        return $"PARTIAL RESULTS: {string.Join("; ", ShortfallsOf(analysis))}. The figures cover only the rest. {remedy} the experiment again to finish it.";
    }

    private static IEnumerable<string> ShortfallsOf(Analysis analysis)
    {
        if (analysis.Missing + analysis.Failed > 0) yield return UnfinishedRunsOf(analysis);

        var unsolved = new List<string>();
        if (analysis.MissingReferences > 0) unsolved.Add(Wording.Count(analysis.MissingReferences, "instance"));
        if (analysis.Policies.MissingChanges > 0) unsolved.Add($"{Wording.Count(analysis.Policies.MissingChanges, "row")} of sensitivity.csv");
        if (unsolved.Count > 0) yield return $"the reference is missing for {string.Join(" and ", unsolved)}";
    }

    private static string UnfinishedRunsOf(Analysis analysis)
    {
        var behind = new List<string>();
        foreach (SolverStatistics solver in analysis.Solvers)
        {
            long unfinished = solver.Summary.Missing + solver.Statistics.Failed;
            if (unfinished > 0) behind.Add($"{solver.Solver.Name}: {unfinished:N0}");
        }

        var counts = new List<string>();
        if (analysis.Missing > 0) counts.Add($"{analysis.Missing:N0} {(analysis.Missing == 1 ? "is" : "are")} missing");
        if (analysis.Failed > 0) counts.Add($"{analysis.Failed:N0} failed");

        string where = behind.Count == 0 ? "" : $" ({Wording.Few(behind, behind.Count)})";
        return $"of {Wording.Count(analysis.Experiment.Runs, "run")}, {string.Join(" and ", counts)}{where}";
    }
}
