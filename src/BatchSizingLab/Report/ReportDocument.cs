using System.Collections.Immutable;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;

namespace BatchSizingLab.Report;

/// <summary>A finished report: the page, and the charts and tables on it, in its order.</summary>
internal sealed record ReportDocument(
    string Html, ImmutableArray<Chart> Charts, ImmutableArray<SummaryTable> PolicyTables, ImmutableArray<SummaryTable> SolverTables);
