using System.Globalization;

namespace BatchSizingLab.Syntax.Text;

/// <summary>
/// Reads the numbers of one file as people type them. `3,000` and `3.000` can each mean two things,
/// so the file's other numbers are noted first, and settle it or leave it an error.
/// </summary>
internal sealed class NumberReader
{
    private bool _sawPoint;
    private bool _sawComma;

    /// <summary>Whether the file has a number such as `1.2`.</summary>
    public bool SawPoint => _sawPoint;

    /// <summary>Whether `3.000` may be three thousand. In YAML it never is.</summary>
    public bool PointMayGroup { get; init; }

    /// <summary>Whether `3.000` needs evidence either way, as in a semicolon-separated table.</summary>
    public bool PointIsDoubtful { get; init; }

    /// <summary>The file's decimal mark, where it is declared.</summary>
    public char? DeclaredMark { get; set; }

    /// <summary>The decimal mark that the file shows; null if it shows none, or both.</summary>
    public char? Mark
    {
        get
        {
            if (DeclaredMark is not null) return DeclaredMark;
            if (_sawPoint == _sawComma) return null;
            return _sawPoint ? '.' : ',';
        }
    }

    /// <summary>Text that is a number under only one of the two marks is evidence for it.</summary>
    public void Note(string text)
    {
        if (!HasMark(text)) return;

        string bare = NumberText.Bare(text);
        bool fitsPoint = NumberText.Parse(bare, '.') is not null;
        bool fitsComma = NumberText.Parse(bare, ',') is not null;
        _sawPoint |= fitsPoint && !fitsComma;
        _sawComma |= fitsComma && !fitsPoint;
    }

    public void NoteDecimalComma() => _sawComma = true;

    /// <summary>The number, or what is wrong with the text. Only a share may be a percentage.</summary>
    public (double Value, string? Problem) Read(string text, bool isWhole, bool isShare)
    {
        string bare = NumberText.Bare(text);
        if (isShare && bare.EndsWith('%'))
        {
            string hundredths = HundredthsOf(bare[..^1].TrimEnd());
            (double share, string? problem) = Read(hundredths, isWhole, isShare);
            return (share, problem?.Replace(hundredths, bare));
        }

        double? withPoint = NumberText.Parse(bare, '.');
        double? withComma = HasMark(bare) ? NumberText.Parse(bare, ',') : withPoint;
        if ((withPoint ?? withComma) is not { } value) return (0, NotANumber(text, bare));

        bool hasTwoReadings = withComma is not null && withComma != value;
        if (hasTwoReadings)
        {
            if (Settle(bare.Contains(','), isWhole) is not { } mark) return (0, Ambiguous(text, bare));
            if (mark == ',') value = withComma!.Value;
        }

        if (!double.IsFinite(value)) return (0, $"is too large: {Diagnostics.Quote(text)}");

        // Adding 0 turns −0 into 0.
        return (value + 0.0, null);
    }

    /// <summary>Lowers the exponent, since dividing by 100 would round twice.</summary>
    private static string HundredthsOf(string number)
    {
        int mark = number.LastIndexOfAny(['e', 'E']);
        if (mark > 0 && int.TryParse(number.AsSpan(mark + 1), NumberStyles.AllowLeadingSign, provider: null, out int exponent))
            return $"{number[..mark]}e{exponent - 2L}";
        return number + "e-2";
    }

    private static bool HasMark(string text) => text.AsSpan().IndexOfAny('.', ',') >= 0;

    private static string NotANumber(string text, string bare)
    {
        string wanted = NumberText.NamesNonFinite(bare) ? "a finite number" : "a number";
        return $"must be {wanted}, not {Diagnostics.Quote(text)}";
    }

    /// <summary>The decimal mark for a number with two readings; null if the file does not settle it.</summary>
    private char? Settle(bool hasComma, bool isWhole)
    {
        if (DeclaredMark is not null) return DeclaredMark;
        if (hasComma) return isWhole && !_sawComma ? '.' : Mark;
        if (Mark == ',') return PointMayGroup ? ',' : null;

        // Nobody writes a whole number with three decimals, so `300.000` evaluations is never taken for 300.
        bool isDoubtful = isWhole || (PointMayGroup && _sawComma) || (PointIsDoubtful && !_sawPoint);
        return isDoubtful ? null : '.';
    }

    private string Ambiguous(string text, string bare)
    {
        string whole = bare.Replace(",", "").Replace(".", "");
        string fraction = bare.Replace(',', '.') + "0";
        string declare = PointMayGroup ? ", or give the table's decimal mark as `decimal: \".\"` or `decimal: \",\"` beside `file`" : "";
        return $"is ambiguous: `{text}` could be {whole} or {NumberText.Parse(fraction, '.')}; write `{whole}` or `{fraction}`{declare}";
    }
}
