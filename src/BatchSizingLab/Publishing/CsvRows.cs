using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Sheets;
using CsvHelper;

namespace BatchSizingLab.Publishing;

/// <summary>Gathers rows of CSV in a dialect: numbers at full precision, and text that no spreadsheet will run.</summary>
internal sealed class CsvRows : IDisposable
{
    private const string StandardNewLine = "\r\n";

    // Text of these alone that starts with a letter needs neither quotes nor an apostrophe.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.=[]");

    private readonly CsvDialect _dialect;
    private readonly ShortText _newLine;
    private readonly TextBuffer _rows = new();
    private readonly MemoryStream _quoted = new();
    private readonly CsvWriter _quoter;

    // Those of the last few texts that were quoted, since names repeat from row to row.
    private readonly (string? Text, byte[] Bytes)[] _recent = new (string?, byte[])[4];
    private int _oldestRecent;

    public CsvRows(CsvDialect dialect, string newLine = StandardNewLine)
    {
        _dialect = dialect;
        _newLine = ShortText.Of(Encoding.ASCII.GetBytes(newLine));
        _quoter = CsvWriter.Create(_quoted, new CsvWriterOptions { Separator = dialect.Separator });
    }

    public ReadOnlySpan<byte> Written => _rows.Written;

    private byte Separator => (byte)_dialect.Separator;

    public void Clear() => _rows.Clear();

    public void AddRow(IEnumerable<Cell> cells)
    {
        ShortText digits = default;
        foreach (Cell cell in cells)
        {
            if (cell.Number is { } number)
            {
                ShortestDigits.Write(number, ref digits);
                AddNumber(digits);
            }
            else if (cell.Text is { } text)
            {
                AddText(text);
            }
            else
            {
                AddEmpty();
            }
        }

        EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEmpty() => _rows.Append(Separator);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNumber(in ShortText digits)
    {
        _rows.Append(digits, Separator);
        if (_dialect.DecimalMark != '.') ReplacePoint(digits.Length + 1);
    }

    public void AddText(string text)
    {
        bool isPlain = char.IsAsciiLetter(text[0]) && !text.AsSpan().ContainsAnyExcept(Plain);
        if (isPlain) _rows.Append(text);
        else _rows.Append(RecentOrQuoted(text));
        _rows.Append(Separator);
    }

    /// <summary>Each cell has a separator after it, and the last one's gives way to the line's end.</summary>
    public void EndRow()
    {
        _rows.RemoveLastByte();
        _rows.Append(_newLine);
    }

    public void Dispose()
    {
        _quoter.Dispose();
        _quoted.Dispose();
    }

    private void ReplacePoint(int lastBytes) => _rows.Written[^lastBytes..].Replace((byte)'.', (byte)_dialect.DecimalMark);

    private byte[] RecentOrQuoted(string text)
    {
        foreach ((string? known, byte[] bytes) in _recent)
            if (ReferenceEquals(known, text)) return bytes;

        byte[] quoted = Quote(text);
        _recent[_oldestRecent] = (text, quoted);
        _oldestRecent = (_oldestRecent + 1) % _recent.Length;
        return quoted;
    }

    /// <summary>Has CsvHelper write the text as a record of its own.</summary>
    private byte[] Quote(string text)
    {
        // An import dialog may split at any of these, whichever the file uses; and quotes are the one hint that `007` is text.
        bool isQuoted = char.IsAsciiDigit(text[0]) || text.AsSpan().ContainsAny(',', ';', '\t');
        _quoted.SetLength(0);
        _quoter.WriteField(SpreadsheetText.Escape(text), isQuoted ? CsvQuoting.Always : CsvQuoting.WhenNeededOrWhitespace);
        _quoter.EndRecord();
        _quoter.Flush();
        return _quoted.GetBuffer()[..((int)_quoted.Length - StandardNewLine.Length)];
    }
}
