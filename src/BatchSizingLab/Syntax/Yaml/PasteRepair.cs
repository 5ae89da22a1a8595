using System.Text.RegularExpressions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Syntax.Yaml;

/// <summary>
/// Finds what came along from a chat, a web page or a word processor, in text that the parser has given up on. Invisible
/// characters are dropped. The rest is repaired in memory only so that the file's other errors can be shown too.
/// </summary>
internal sealed partial class PasteRepair(Source source, Diagnostics diagnostics)
{
    public string Repair(string text)
    {
        string[] lines = ZeroWidth().Replace(text, "").Split('\n');
        BlankFences(lines);
        for (int i = 0; i < lines.Length; i++) lines[i] = RepairStart(lines[i], i + 1);
        return string.Join('\n', lines);
    }

    /// <summary>What stands before and after a pair of fences is prose.</summary>
    private void BlankFences(string[] lines)
    {
        int[] fences = [.. Enumerable.Range(0, lines.Length).Where(i => Fence().IsMatch(lines[i]))];
        foreach (int fence in fences)
        {
            diagnostics.Error(new Place(source, fence + 1, 1), "this line is a Markdown code fence, not YAML; keep only the lines between the fences");
            lines[fence] = "";
        }

        if (fences is not [int opening, int closing, ..]) return;
        lines.AsSpan(..opening).Fill("");
        lines.AsSpan(closing..).Fill("");
    }

    private string RepairStart(string line, int number)
    {
        if (WideIndent().Match(line) is { Success: true } indent)
        {
            Group space = indent.Groups["space"];
            diagnostics.Error(new Place(source, number, space.Index + 1), $"YAML does not allow the space U+{(int)line[space.Index]:X4} in indentation; use ordinary spaces");
            return new string(' ', indent.Length) + line[indent.Length..];
        }

        if (BulletBeforeKey().Match(line) is not { Success: true } item) return line;

        Group bullet = item.Groups["bullet"];
        diagnostics.Error(
            new Place(source, number, bullet.Index + 1), $"an item of a list starts with a plain `-`, not `{bullet}`");
        return line[..bullet.Index] + "-" + line[(bullet.Index + 1)..];
    }

    // Not the joiners, which some scripts need in names.
    [GeneratedRegex(@"[\u200B\u200E\u200F\u2060\uFEFF]")]
    private static partial Regex ZeroWidth();

    [GeneratedRegex(@"^\s*(```|~~~)")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^ *(?<space>[\p{Zs}-[ ]])\p{Zs}*")]
    private static partial Regex WideIndent();

    [GeneratedRegex(@"^ *(?<bullet>[\p{Pd}−•*-[\-]]) +\{?\w+:")]
    private static partial Regex BulletBeforeKey();
}
