using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Latex;

/// <summary>tables.tex: the summaries as booktabs tables, for \input into a paper.</summary>
internal static partial class LatexFile
{
    // LaTeX holds only so many floats that wait for a page.
    private const int MostWaitingFloats = 12;

    // The labels of earlier releases had no name of a study. The first file that a paper inputs still gives them.
    private const string AliasMacro = """
        \providecommand{\batchlabalias}[1]{\ifcsname batchlab:#1\endcsname\else
          \expandafter\gdef\csname batchlab:#1\endcsname{}\label{#1}\fi}
        """;

    /// <summary>Each table has the notices that bear on it, since it may be copied alone. Advice is in comments.</summary>
    public static string ToText(ReportDocument report, Notices notices, string experiment, string folder)
    {
        string study = LabelOf(experiment == folder ? experiment : $"{experiment}-{folder}");
        string[] onSolvers = [.. notices.GraveForPaper, .. notices.CaveatsForPaper];
        string[][] floats =
        [
            .. report.PolicyTables.SelectMany(table => LatexTable.Floats(table, notices.GraveForPaper, study)),
            .. report.SolverTables.SelectMany(table => LatexTable.Floats(table, onSolvers, study)),
        ];

        List<string> body = [];
        foreach ((int before, string[] table) in floats.Index())
        {
            if (before > 0 && before % MostWaitingFloats == 0) body.Add(@"\clearpage");
            body.Add("");
            body.AddRange(table);
        }

        string[] lines =
        [
            @"% Needs \usepackage[T1]{fontenc} and \usepackage{booktabs,graphicx}.",
            .. notices.All.Select(LatexText.Comment),
            AliasMacro,
            .. LatexScripts.DefinitionsFor(body),
            .. body,
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>A fingerprint keeps apart names that differ only in characters that a label cannot hold.</summary>
    private static string LabelOf(string name)
    {
        string plain = NotOfLabel().Replace(name, "");
        return plain == name ? name : plain + FileName.Fingerprint(name);
    }

    [GeneratedRegex("[^A-Za-z0-9_.-]")]
    private static partial Regex NotOfLabel();
}
