using System.Runtime.CompilerServices;
using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>Reads `{uniform: [low, high]}` and its kin.</summary>
internal static class Distributions
{
    public static readonly Key Uniform = new("uniform", "[low, high]: evenly spread real values.");
    public static readonly Key LogUniform = new("log_uniform", "[low, high], above 0: evenly spread orders of magnitude.");
    public static readonly Key Integer = new("integer", "[low, high]: whole numbers, both ends included.");
    public static readonly Key Choice = new("choice", "One of the listed values, each as likely.");
    public static readonly Key[] Keys = [Uniform, LogUniform, Integer, Choice];

    private const double Log10Of2 = 0.30103;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => double.Parse($"1e{power}"))];

    public static Draw? Read(Node node, Key key, ValueReader reader)
    {
        int errors = reader.Diagnostics.Errors;
        var section =
            new Section(node, $"a range or distribution of `{key.Name}`", [.. Keys, .. Ranges.Keys], reader.Diagnostics);
        if (reader.Diagnostics.Errors > errors) return null;

        Key[] kinds = [.. Keys.Where(section.Has)];
        if (kinds.Length != 1) return Refuse("takes exactly one distribution, such as `{uniform: [1, 2]}`");

        Key kind = kinds[0];
        if (!Suits(kind, key)) return Refuse($"cannot be drawn from `{kind.Name}`: it must be {key.Rule}");
        if (reader.List(section[kind]!, RulesOfListed(kind, key)) is not { } values) return null;

        string description = $"{kind.Name}({string.Join(',', values)})";
        if (kind == Choice) return new Draw(node.Place, description, u => values[(int)(u * values.Length)]);

        if (values is not [{ Number: { } low }, { Number: { } high }] || low > high || !double.IsFinite(high - low))
            return Refuse($"needs `{kind.Name}: [low, high]`, the lower value first");
        if (kind == Integer && !(double.IsInteger(low) && double.IsInteger(high) && high - low < Key.LargestWhole))
            return Refuse("needs whole numbers of up to 15 digits for `integer`");
        if (kind == LogUniform && low <= 0) return Refuse("needs limits above 0 for `log_uniform`");
        return new Draw(node.Place, description, Quantile(kind, low, high));

        Draw? Refuse(string problem)
        {
            reader.Report(node.Place, key, problem);
            return null;
        }
    }

    private static bool Suits(Key kind, Key key)
    {
        if (kind == Choice) return true;
        return !key.HasChoices && (!key.IsWhole || kind == Integer);
    }

    /// <summary>An open end such as 0 is a fair limit for real draws. Each drawn value is checked in its turn.</summary>
    private static Key RulesOfListed(Key kind, Key key)
    {
        if (kind == Choice || kind == Integer) return key;
        return new Key(key.Name, key.Help)
        {
            Min = key.Min,
            Max = key.Max,
            TakesArithmetic = key.TakesArithmetic,
            TakesPercentage = key.TakesPercentage,
        };
    }

    private static Func<double, Value> Quantile(Key kind, double low, double high)
    {
        if (kind == Integer) return u => low + Math.Floor(u * (high - low + 1));
        if (kind == Uniform) return u => Math.Clamp(SixDigits(low + u * (high - low)), low, high);

        double from = ScalarMath.Ln(low);
        double to = ScalarMath.Ln(high);
        return u => Math.Clamp(SixDigits(ScalarMath.Exp(from + u * (to - from))), low, high);
    }

    /// <summary>Rounds to six significant digits.</summary>
    private static double SixDigits(double value)
    {
        bool isBeyondExactPowers = Math.Abs(value) is < 1e-15 or > 1e25;
        if (isBeyondExactPowers) return double.Parse(value.ToString("e5"));

        // The binary exponent gives the decimal one, or one less.
        int shift = 5 - (int)Math.Floor(Math.ILogB(value) * Log10Of2);
        shift -= Math.Abs(Shifted(value, shift)) >= 1e6 ? 1 : 0;
        return Shifted(Math.Round(Shifted(value, shift)), -shift);
    }

    /// <summary>Powers of ten up to 1e22 are exact, so this is rounded only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Shifted(double value, int places) => places >= 0 ? value * PowersOfTen[places] : value / PowersOfTen[-places];
}
