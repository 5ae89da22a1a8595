using BatchSizingLab.Publishing.Workbooks;
using BatchSizingLab.Report.Policies;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Tables;
using BatchSizingLab.Storage;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Publishing;

/// <summary>What the console says once the files are written: the policies or the tuning, the solvers' table, then any warnings.</summary>
internal sealed class ConsoleSummary(Messages messages, Outputs outputs)
{
    private const int MostSolvers = 60;

    private readonly ConsoleTable _table = new(messages);

    public void Show(Study study, ReportSection[] lead, Analysis analysis, Notices notices, IEnumerable<Table> tables)
    {
        try
        {
            if (!messages.IsQuiet) PrintResults(lead, analysis, notices);
        }
        catch (IOException error)
        {
            // A terminal closed overnight must not stop the next experiment.
            messages.Warn($"the summary could not be printed: {error.Message}");
        }

        WarnOfSizes(analysis, tables);
        if (notices.CutByBounds is not null) messages.Warn(notices.CutByBounds);
        if (notices.Imprecise is not null) messages.Warn(notices.Imprecise);
        if (notices.Partial is not null) messages.Warn(notices.Partial);
        if (notices.Unsound is not null) messages.Error(notices.Unsound);

        string start = outputs.HasReport ? $"; start with {Path.Combine(study.Folder.Root, "report.html")}" : "";
        messages.Info($"Results are in {study.Folder.Root}{start}");
    }

    private void PrintResults(ReportSection[] lead, Analysis analysis, Notices notices)
    {
        // The optima of the instances would push a tuning's result off the screen; the page has them.
        foreach (ReportSection section in analysis.Tuning is null ? PolicySections.Of(analysis, DisplayLimits.Console) : lead)
            PrintSection(section);
        if (analysis.Solvers.Count > 0) PrintSolvers(analysis);
        if (analysis.Solvers.Count > 0 && notices.Caveats.Count > 0) messages.Print();
        foreach (string caveat in notices.Caveats) messages.PrintProse(caveat);
    }

    private void PrintSection(ReportSection section)
    {
        PrintHeading(section.Heading);
        foreach (string sentence in section.Sentences) messages.PrintProse(sentence);
        if (section.Sentences.Length > 0) messages.Print();

        foreach (SummaryTable table in section.Tables)
        {
            PrintCaption(table);
            _table.Print(table);
            messages.Print();
        }
    }

    private void PrintSolvers(Analysis analysis)
    {
        SummaryTable table = SolverSummary.Of(analysis, MostSolvers);
        PrintHeading("The solvers");
        PrintCaption(table);
        _table.Print(table);
    }

    private void PrintHeading(string heading) => messages.PrintProse($"== {heading} ==");

    private void PrintCaption(SummaryTable table)
    {
        foreach (string sentence in table.FullCaption.Replace(". ", ".\n").Split('\n')) messages.PrintProse(sentence);
        if (table.Pointer is { } pointer) messages.PrintProse(pointer);
    }

    private void WarnOfSizes(Analysis analysis, IEnumerable<Table> tables)
    {
        string consequence = outputs.HasReport ? ", so results.xlsx leaves it out" : "";
        foreach (Table table in tables.Where(table => !Workbook.Fits(table)))
        {
            messages.Warn($"{table.Name}.csv has {table.MostRows:N0} rows and {table.Headings.Count:N0} columns, "
                + $"more than a spreadsheet can open (1,048,576 by 16,384){consequence}. Use the summaries, or R or pandas.");
        }

        if (analysis.Solvers.Count > Comparisons.MostForAllPairs)
            messages.Warn($"with over {Comparisons.MostForAllPairs} solvers, comparisons.csv compares only the best with each other one.");
    }
}
