using System.Globalization;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>Reads `{from: 1, to: 2, step: 0.1}`. It steps in decimal arithmetic, so that 1.0 + 3 × 0.1 is 1.3.</summary>
internal static class Ranges
{
    public static readonly Key From = new("from", "The first value.");
    public static readonly Key To = new("to", "The last value.");
    public static readonly Key Step = new("step", "The difference between neighbouring values.") { Aliases = ["by"], Default = 1 };
    public static readonly Key Factor = new("factor", "The ratio of neighbouring values, in place of `step`.")
    {
        TakesArithmetic = true,
        Min = 0,
        IsOpen = true,
    };
    public static readonly Key[] Keys = [From, To, Step, Factor];

    private const string NoSuchRange = "takes no such range; list its values instead";
    private const double LargestDecimal = 1e27;
    private const int LargestDenominator = 1_000_000;
    private const double Rounding = 1e-15;

    // A step of this share of the larger end is still thousands of times a double's rounding.
    private const double FineStep = 1e-12;

    public static Sweep? Read(Node node, Key key, ValueReader reader)
    {
        var range = new Section(node, $"a range of `{key.Name}`", Keys, reader.Diagnostics);
        Value? first = reader.Single(range.Require(From), key);
        Value? last = reader.Single(range.Require(To), key);
        Value? gap = range[Step] is { } typedStep ? reader.Single(typedStep, key.Unlimited(Step.Name)) : Step.Default;
        Value? factor = reader.Single(range[Factor], Factor);
        if (first is null || last is null || gap is null || factor is null || !range.Has(From) || !range.Has(To)) return null;

        var ends = new Ends(node.Place, first.Value, last.Value);
        if (factor.Value.Number is { } ratio)
            return Reported(range.Has(Step) ? Refusal("takes a `step` or a `factor`, not both; remove one") : ByFactor(ends, ratio, key));

        bool hasArithmetic = new[] { From, Step }.Any(part => range[part] is TextNode text && ValueReader.IsArithmetic(text.Text, key));
        return Reported(ByStep(ends, gap.Value, hasArithmetic));

        Sweep? Reported(SweepOrError attempt)
        {
            if (attempt.Problem is { } problem) reader.Report(node.Place, key, problem);
            return attempt.Sweep;
        }
    }

    private static SweepOrError Refusal(string problem) => new(Sweep: null, problem);

    private static SweepOrError ByFactor(Ends ends, double factor, Key key)
    {
        if (ends.First.Number is not { } from || ends.Last.Number is not { } to) return Refusal(NoSuchRange);

        (Value[] values, string? problem) = FactorRange.Values(from, to, factor, key);
        return problem is null ? new SweepOrError(Sweep.Of(ends.Place, values)) : Refusal(problem);
    }

    private static SweepOrError ByStep(Ends ends, Value gap, bool hasArithmetic)
    {
        if (Exact(ends.First) is not { } from || Exact(ends.Last) is not { } to || Exact(gap) is not { } step) return Refusal(NoSuchRange);
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
            return Refusal($"never gets from {from} to {to} in steps of {step}; make `step` {(to < from ? "negative" : "positive")}");

        // In doubles, since the decimal quotient could overflow.
        double? steps = (ends.Last.Number - ends.First.Number) / gap.Number;
        if (steps >= Limits.Runs) return Refusal($"has more values than the limit of {Limits.Runs:N0} runs; use a larger `step`");

        // A twelfth has no decimal, so twelve of its decimals would miss 1.
        if (hasArithmetic) return InFractions(ends, gap) is { } fractions ? new SweepOrError(fractions) : Refusal(NoSuchRange);

        long count = (long)decimal.Floor((to - from) / step) + 1;
        if (count == 1 && from != to) return Refusal($"would only be {from}, since a step of {step} passes {to}; give a smaller `step`");

        double largerEnd = (double)Math.Max(Math.Abs(from), Math.Abs(to));
        bool isFine = Math.Abs((double)step) < FineStep * largerEnd;
        return new SweepOrError(new Sweep(ends.Place, count, i => Nearest(from + i * step)) { MayRepeat = isFine });
    }

    /// <summary>Steps in whole numbers over a common denominator. Null if there is none, or if the first step passes the end.</summary>
    private static Sweep? InFractions(Ends ends, Value gap)
    {
        double from = ends.First.Number!.Value;
        double to = ends.Last.Number!.Value;
        double step = gap.Number!.Value;
        int denominator = Enumerable.Range(1, LargestDenominator).FirstOrDefault(under => IsFraction(from, under) && IsFraction(step, under));
        if (denominator == 0) return null;

        double start = Math.Round(from * denominator);
        double stride = Math.Round(step * denominator);
        double end = IsFraction(to, denominator) ? Math.Round(to * denominator) : to * denominator;
        long count = (long)Math.Floor((end - start) / stride) + 1;
        if (Math.Max(Math.Abs(start), Math.Abs(end)) >= Key.LargestWhole || (count == 1 && start != end)) return null;

        return new Sweep(ends.Place, count, i => (start + i * stride) / denominator);
    }

    private static bool IsFraction(double number, int denominator)
    {
        double numerator = number * denominator;
        return Math.Abs(numerator - Math.Round(numerator)) <= Rounding * Math.Abs(numerator);
    }

    /// <summary>The decimal that reads back as the same number, if there is one.</summary>
    private static decimal? Exact(Value value)
    {
        if (value.Number is not { } number || Math.Abs(number) > LargestDecimal) return null;
        if (!decimal.TryParse(number.ToString(), NumberStyles.Float, null, out decimal exact)) return null;
        return Nearest(exact) == number ? exact : null;
    }

    /// <summary>Through text, since the cast does not always give the nearest double.</summary>
    private static double Nearest(decimal exact) => double.Parse(exact.ToString());

    private readonly record struct Ends(Place Place, Value First, Value Last);

    /// <summary>A sweep, or else what is wrong, as the rest of a sentence that starts with the key.</summary>
    private readonly record struct SweepOrError(Sweep? Sweep, string? Problem = null);
}
