using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;

namespace BatchSizingLab.Report.Policies;

/// <summary>The answer to one question about the policy.</summary>
/// <param name="Heading">The question, in a word or two.</param>
/// <param name="Sentences">The answer in short.</param>
/// <param name="Tables">Its tables.</param>
/// <param name="Charts">Drawn only when they are asked for.</param>
internal sealed record ReportSection(string Heading, string[] Sentences, SummaryTable[] Tables, IEnumerable<Chart> Charts);
