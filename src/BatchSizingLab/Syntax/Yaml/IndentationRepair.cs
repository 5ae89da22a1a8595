using System.Text.RegularExpressions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Syntax.Yaml;

/// <summary>
/// Finds tabs and no-break spaces in indentation, which the parser reports late or with no place. It repairs them
/// in memory only so that the file's other errors can be shown too: the file is still refused.
/// </summary>
internal static partial class IndentationRepair
{
    private const char NoBreakSpace = '\u00A0';

    public static string Repair(string text, Source source, Diagnostics diagnostics)
    {
        // JSON is YAML too, and there tabs are harmless.
        if (text.AsSpan().TrimStart().StartsWith('{')) return text;

        int line = 1;
        int countedUpTo = 0;
        string spaced = NoBreakAfterKey().Replace(text, "$1 ");
        return OddIndent().Replace(spaced, RepairIndent);

        string RepairIndent(Match indent)
        {
            line += text.AsSpan(countedUpTo..indent.Index).Count('\n');
            countedUpTo = indent.Index;

            // Before a comment, or on a blank line, it does no harm.
            if (!indent.Groups["content"].Success) return "";

            int odd = indent.ValueSpan.IndexOfAny('\t', NoBreakSpace);
            string character = indent.Value[odd] == '\t' ? "tab" : "no-break space";
            diagnostics.Error(new Place(source, line, odd + 1), $"YAML does not allow a {character} in indentation; use spaces");
            return indent.Value.Replace("\t", "  ").Replace(NoBreakSpace, ' ');
        }
    }

    [GeneratedRegex(@"^ *[\t\u00A0][ \t\u00A0]*(?=(?<content>[^#\n])?)", RegexOptions.Multiline)]
    private static partial Regex OddIndent();

    // As pasted from a web page. It can mean only one thing, so it is no error.
    [GeneratedRegex(@"^([ -]*\w+:)\u00A0", RegexOptions.Multiline)]
    private static partial Regex NoBreakAfterKey();
}
