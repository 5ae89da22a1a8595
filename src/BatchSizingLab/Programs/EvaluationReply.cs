using System.Runtime.CompilerServices;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Programs;

/// <summary>The answer to one `evaluate`, gathered point by point.</summary>
internal sealed class EvaluationReply
{
    // JSON has no infinity.
    private const double GreatestViolation = 1e300;

    // The keys, the brackets and `left`.
    private const int BytesOfFrame = 80;

    private readonly List<double> _scores = [];
    private byte[] _line = [];
    private int _length;

    public int Count => _scores.Count;

    public void Clear() => _scores.Clear();

    public void Add(double score) => _scores.Add(score);

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> ToLine(long left)
    {
        int mostBytes = BytesOfFrame + 2 * ShortText.Size * _scores.Count;
        if (_line.Length < mostBytes) _line = new byte[mostBytes];
        _length = 0;

        Write("{\"costs\":["u8);
        for (int i = 0; i < _scores.Count; i++)
        {
            if (i > 0) Write(","u8);
            if (Scores.IsFeasible(_scores[i])) Write(_scores[i]);
            else Write("null"u8);
        }

        Write("],\"violations\":["u8);
        for (int i = 0; i < _scores.Count; i++)
        {
            if (i > 0) Write(","u8);
            if (Scores.IsFeasible(_scores[i])) Write("0"u8);
            else Write(Math.Min(GreatestViolation, Scores.ViolationOf(_scores[i])));
        }

        Write("],\"left\":"u8);
        Write(left);
        Write("}\n"u8);
        return _line.AsSpan(0, _length);
    }

    private void Write(double number)
    {
        ShortText digits = default;
        ShortestDigits.Write(number, ref digits);
        Write(digits[..digits.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_line.AsSpan(_length));
        _length += text.Length;
    }
}
