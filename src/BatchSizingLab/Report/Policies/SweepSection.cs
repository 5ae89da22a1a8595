using BatchSizingLab.Report.Charts;
using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Optima;

namespace BatchSizingLab.Report.Policies;

/// <summary>How the policy moves along one swept parameter.</summary>
/// <param name="sweep">The parameter.</param>
/// <param name="number">Its place among the swept ones, from 1, which names its tables and charts.</param>
/// <param name="quantities">All of the experiment's.</param>
/// <param name="limits">For the tables.</param>
internal sealed class SweepSection(SweptParameter sweep, int number, IReadOnlyList<Quantity> quantities, DisplayLimits limits)
{
    private const string File = "instances.csv";
    private const int MostSentences = 6;
    private const int MostSteadyNamed = 2;
    private const int MostChangesInSentence = 3;

    // Each integer decision on each line that has it. Choices have no order, and so no value between which one could change.
    private readonly DecisionPath[] _paths =
    [
        .. from line in sweep.IsNumeric ? sweep.Lines : []
           from decision in quantities
           where decision.IsDecision && line.Deciding(decision).Length > 1
           select new DecisionPath(line, decision, [.. line.ChangesOf(decision)]),
    ];

    private bool NamesLines => sweep.LineCount > 1;

    public ReportSection Write()
    {
        SummaryTable?[] tables = [Policies(), Changes()];
        return new ReportSection($"Along {sweep.Name}", [.. Sentences()], [.. tables.OfType<SummaryTable>()], new SweepCharts(sweep, number, quantities).Draw());
    }

    /// <summary>Both ends and both sides of each change, if there is room for them, and then evenly spaced others.</summary>
    private SweepPoint[] PointsShown(SweepLine line, int most)
    {
        if (line.Points.Length <= most) return line.Points;

        IEnumerable<DecisionChange> changes = _paths.Where(path => path.Line == line).SelectMany(path => path.Changes);
        HashSet<SweepPoint> shown = [line.Points[0], line.Points[^1], .. changes.SelectMany(change => new[] { change.Before, change.After })];
        if (shown.Count > most) shown.Clear();

        int spare = most - shown.Count;
        if (spare >= 2) shown.UnionWith(SeriesSelection.EvenlySpaced(line.Points, spare));
        return Array.FindAll(line.Points, shown.Contains);
    }

    private SummaryTable? Policies()
    {
        const int LeastRowsOfLine = 6;
        int rowsOfLine = Math.Max(LeastRowsOfLine, limits.Instances / sweep.Lines.Length);
        int longestLine = sweep.Lines.Max(line => Math.Min(line.Points.Length, rowsOfLine));
        IEnumerable<SweepLine> lines = sweep.Lines.Take(Math.Max(1, limits.Rows / longestLine));
        (SweepLine Line, SweepPoint Point)[] rows = [.. from line in lines from point in PointsShown(line, rowsOfLine) select (line, point)];
        Optimum[] optima = [.. rows.Select(row => row.Point.Optimum)];
        if (optima.All(optimum => optimum.Best is null)) return null;

        List<SummaryColumn> keys = [new(sweep.Name, SweptValues([.. rows.Select(row => row.Point)]))];
        if (NamesLines) keys.Insert(0, SummaryColumn.OfWords("instance", rows, row => row.Line.Name));

        Quantity[] shown = PolicyColumns.Choose(quantities, optima, limits);
        List<SummaryColumn> columns =
            [.. keys, .. shown.Select(quantity => PolicyColumns.Of(quantity, optima)), PolicyColumns.OfObjective(optima)];
        if (optima.Any(optimum => optimum.Best is null))
            columns.Add(SummaryColumn.OfWords("note", optima, optimum => PolicyColumns.Lack(optimum) ?? ""));

        string caption = $"The policy and its {PolicyColumns.ObjectiveOf(optima).Noun} against {sweep.Name}.";
        long count = sweep.InstanceCount;
        string omitted = rows.Length < count ? $" Shown are {rows.Length:N0} of the sweep's {count:N0} instances." : "";
        omitted += PolicyWording.NoteOnOthers(quantities, shown, optima);
        return SummaryTable.Of($"sweep{number}", caption + omitted, columns) with
        {
            HasBlocks = NamesLines,
            KeyColumns = keys.Count,
            RestIn = omitted.Length > 0 ? File : null,
        };
    }

    private SummaryTable? Changes()
    {
        (SweepLine Line, DecisionChange Change)[] all =
            [.. from path in _paths from change in path.Changes select (path.Line, change)];
        (SweepLine Line, DecisionChange Change)[] rows = [.. all.Take(limits.Rows)];
        if (rows.Length == 0) return null;

        DecisionChange[] changes = [.. rows.Select(row => row.Change)];
        List<SummaryColumn> keys = [SummaryColumn.OfWords("decision", changes, change => change.Decision.Name)];
        if (NamesLines) keys.Insert(0, SummaryColumn.OfWords("instance", rows, row => row.Line.Name));

        SummaryCell[] ends = SweptValues([.. changes.Select(change => change.Before), .. changes.Select(change => change.After)]);
        SummaryColumn[] figures =
        [
            SummaryColumn.OfFigures(
                "from", changes, change => change.From, change => change.Before.Optimum.IsUnproven, NumberStyle.OfValues),
            SummaryColumn.OfFigures(
                "to", changes, change => change.To, change => change.After.Optimum.IsUnproven, NumberStyle.OfValues),
            new($"between {sweep.Name}", ends[..changes.Length]),
            new("and", ends[changes.Length..]),
        ];

        string caption = $"The values of {sweep.Name} between which each integer decision changes.";
        bool isWhole = rows.Length == all.Length && sweep.Lines.Length == sweep.LineCount && sweep.Lines.All(line => line.HasEveryChange);
        if (!isWhole) caption += " These are only the first.";
        return SummaryTable.Of($"sweep{number}-changes", caption, [.. keys, .. figures]) with
        {
            HasBlocks = true,
            KeyColumns = keys.Count,
            RestIn = isWhole ? null : File,
        };
    }

    private static string At(SweepPoint point) => SweptValues([point])[0].Text;

    private static SummaryCell[] SweptValues(SweepPoint[] points)
    {
        NumberStyle style = NumberStyle.OfLabels(points.Select(point => point.At.Number).OfType<double>(), digits: 12);
        return Array.ConvertAll(points, point => point.At.Number is { } value ? SummaryCell.Of(value, style.Format) : new SummaryCell(point.At.ToString()));
    }

    private IEnumerable<string> Sentences()
    {
        if (_paths.Length > 0 && sweep.Lines.Length < sweep.LineCount)
            yield return $"There are {sweep.LineCount:N0} series of instances along {sweep.Name}, and what follows is true of the first {sweep.Lines.Length}.";

        DecisionPath[] steady = Array.FindAll(_paths, path => path.Changes.Length == 0 && path.Line.HasEveryChange);
        bool foldsSteady = steady.Length > MostSteadyNamed;
        DecisionPath[] told = foldsSteady ? [.. _paths.Except(steady)] : _paths;
        if (_paths.Length <= MostSentences && (told.Length > 0 || !foldsSteady))
        {
            foreach (DecisionPath path in told)
                yield return NamesLines ? $"In {path.Line.Name}, {Describe(path)}." : $"The decision {Describe(path)}.";

            if (foldsSteady) yield return PolicyWording.Sentence($"No other integer decision changes with {sweep.Name}", steady.Any(path => path.IsUnproven));
            yield break;
        }

        string[] moving = [.. _paths.Where(path => path.Changes.Length > 0).Select(path => path.Decision.Name).Distinct()];
        bool isUnproven = _paths.Any(path => path.IsUnproven);
        string finding = moving.Length switch
        {
            0 => $"No integer decision changes with {sweep.Name}",
            1 => $"The integer decision {moving[0]} changes with {sweep.Name}",
            _ => $"The integer decisions {Wording.List(moving)} change with {sweep.Name}",
        };
        yield return PolicyWording.Sentence(finding, isUnproven);
    }

    /// <summary>Such as "n changes from 1 to 2 between order_cost = 51 and 52".</summary>
    private string Describe(DecisionPath path)
    {
        string name = path.Decision.Name;
        SweepPoint[] points = path.Line.Deciding(path.Decision);
        (string first, string last) = (At(points[0]), At(points[^1]));
        if (path.Changes.Length == 0)
        {
            string where = path.Line.HasEveryChange ? "at every value" : "at every value looked at";
            double constant = path.Decision.ValueIn(points[0].Optimum.Best)!.Value;
            return $"{name} is {Figure(constant)} {where} of {sweep.Name} from {first} to {last}";
        }

        bool namesEach = path.Changes.Length <= MostChangesInSentence && path.Line.HasEveryChange;
        if (namesEach) return $"{name} changes {string.Join("; ", path.Changes.Select(Step))}";

        string times = $"{(path.Line.HasEveryChange ? "" : "at least ")}{Wording.Count(path.Changes.Length, "time")}";
        string atFirst = Figure(path.Changes[0].From);
        string atLast = Figure(path.Changes[^1].To);
        return $"{name} changes {times}, and is {atFirst} at {sweep.Name} = {first} and {atLast} at {last}";

        string Step(DecisionChange change) =>
            $"from {Figure(change.From)} to {Figure(change.To)} between {sweep.Name} = {At(change.Before)} and {At(change.After)}";

        string Figure(double value) => PolicyWording.Marked(Wording.Value(value), path.IsUnproven);
    }

    /// <summary>One integer decision along one line.</summary>
    private sealed record DecisionPath(SweepLine Line, Quantity Decision, DecisionChange[] Changes)
    {
        public bool IsUnproven => Line.Points.Any(point => point.Optimum.IsUnproven);
    }
}
