using System.Text;
using System.Text.Unicode;

namespace BatchSizingLab.Syntax.Text;

/// <summary>A file's whole text: any common encoding in, line feeds out.</summary>
internal sealed class SourceText
{
    private const int WesternCodePage = 1252;

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public SourceText(InputFile file, Diagnostics diagnostics)
    {
        using var reader = new LineFeedReader(file.Bytes, EncodingOf(file, diagnostics));
        Text = reader.ReadToEnd();
    }

    public string Text { get; }

    // Found only once a message needs a line.
    private List<int> LineStarts => field ??= FindLineStarts();

    public static Encoding EncodingOf(InputFile file, Diagnostics diagnostics)
    {
        if (UnicodeEncodingOf(file.Bytes) is { } encoding) return encoding;

        diagnostics.Warn(
            Place.Whole(file.Path), "not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8");
        return CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
    }

    /// <summary>Counting from 1; empty past the end.</summary>
    public string Line(int number)
    {
        if (number > LineStarts.Count) return "";

        int start = LineStarts[number - 1];
        int end = number < LineStarts.Count ? LineStarts[number] - 1 : Text.Length;
        return Text[start..end];
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (int i = 0; i < Text.Length; i++)
        {
            if (Text[i] == '\n') starts.Add(i + 1);
        }

        return starts;
    }

    private static Encoding? UnicodeEncodingOf(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (!bytes.StartsWith(encoding.Preamble)) continue;
            if (encoding != Encoding.UTF8 || Utf8.IsValid(bytes)) return encoding;
        }

        // Without a mark, UTF-16 shows in the zero half of its first characters.
        if (bytes is [not 0, 0, _, _, ..]) return Encoding.Unicode;
        if (bytes is [0, not 0, _, _, ..]) return Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }
}
