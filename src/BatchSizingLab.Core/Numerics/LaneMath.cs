namespace BatchSizingLab.Core.Numerics;

/// <summary>ln, exp and powers from exactly rounded operations. The runtime's own differ between CPUs in the last bit.</summary>
internal static class LaneMath<T> where T : unmanaged, ILanes<T>
{
    public const double RoughLnError = 0.004;

    // ln 2 in two parts; the first has 32 significant bits, so its product with an exponent is exact.
    private const double Ln2High = 2977044471.0 / 4294967296.0;
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double TwoTo52 = 4503599627370496;
    private const ulong OneBits = 0x3FF0000000000000;
    private const ulong RootHalfBits = 0x3FE6A09E667F3BCD;
    private const ulong MantissaBits = 0x000FFFFFFFFFFFFF;

    [MethodImpl(AggressiveInlining)]
    public static T Abs(T x) => x & T.OfBits(long.MaxValue);

    /// <summary>ln x for a positive, normal, finite x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T LnOfNormal(T x)
    {
        // x = 2^k · (1 + f), with 1 + f between √½ and √2.
        T shifted = T.AddBits(x, T.OfBits(OneBits - RootHalfBits));
        T k = ((shifted >>> 52) | T.Of(TwoTo52)) - T.Of(TwoTo52 + 1023);
        T f = T.AddBits(shifted & T.OfBits(MantissaBits), T.OfBits(RootHalfBits)) - T.Of(1);

        // ln(1 + f) = 2·atanh(s) = f − s·(f − tail), with s = f/(2 + f) and tail = 2s²/3 + 2s⁴/5 + ...
        T s = f / (T.Of(2) + f);
        T z = s * s;
        T w = z * z;
        T odd = T.Of(2.0 / 3) + w * (T.Of(2.0 / 7) + w * (T.Of(2.0 / 11) + w * (T.Of(2.0 / 15) + w * T.Of(2.0 / 19))));
        T even = T.Of(2.0 / 5) + w * (T.Of(2.0 / 9) + w * (T.Of(2.0 / 13) + w * (T.Of(2.0 / 17) + w * T.Of(2.0 / 21))));
        return k * T.Of(Ln2High) + (f - (s * (f - (z * odd + w * even)) - k * T.Of(Ln2Low)));
    }

    /// <summary>ln x to within <see cref="RoughLnError"/> for a positive, normal, finite x: its exponent, and a parabola in its mantissa.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T RoughLn(T x)
    {
        T exponent = ((x >>> 52) | T.Of(TwoTo52)) - T.Of(TwoTo52 + 1023), mantissa = (x & T.OfBits(MantissaBits)) | T.Of(1);
        return (exponent * T.Of(Ln2High) - T.Of(1.16094)) + mantissa * (T.Of(1.40335) - mantissa * T.Of(0.23903));
    }

    public static T Ln(T x)
    {
        T subnormal = T.Less(x, T.Of(2.2250738585072014e-308));
        T result = LnOfNormal(T.Select(subnormal, x * T.Of(TwoTo52), x)) - (subnormal & T.Of(52 * (Ln2High + Ln2Low)));
        result = T.Select(T.Less(x, T.Of(double.PositiveInfinity)), result, x);
        result = T.Select(T.Equal(x, T.Of(0)), T.Of(double.NegativeInfinity), result);
        return T.Select(T.Less(x, T.Of(0)), T.Of(double.NaN), result);
    }

    public static T Exp(T x)
    {
        // e^x = 2^k · e^r with |r| ≤ ln(2)/2, and e^r by Taylor's series. Past ±800 the result is 0 or infinity in any case.
        T isNumber = T.Equal(x, x);
        T held = T.Min(T.Max(isNumber & x, T.Of(-800)), T.Of(800));
        T k = T.Floor(held * T.Of(1 / (Ln2High + Ln2Low)) + T.Of(0.5));
        T r = held - k * T.Of(Ln2High) - k * T.Of(Ln2Low);
        T z = r * r;
        T even = T.Of(1.0 / 2) + z * (T.Of(1.0 / 24) + z * (T.Of(1.0 / 720) + z * (T.Of(1.0 / 40320) + z * (T.Of(1.0 / 3628800) + z * T.Of(1.0 / 479001600)))));
        T odd = T.Of(1.0 / 6) + z * (T.Of(1.0 / 120) + z * (T.Of(1.0 / 5040) + z * (T.Of(1.0 / 362880) + z * (T.Of(1.0 / 39916800) + z * T.Of(1.0 / 6227020800)))));
        T series = T.Of(1) + (r + z * (even + r * odd));

        // Two factors, since 2^k itself may be out of range.
        T half = T.Floor(k * T.Of(0.5));
        return T.Select(isNumber, series * TwoToThe(half) * TwoToThe(k - half), x);
    }

    /// <summary>Whole exponents multiply, so 2^9 is exactly 512 and a negative base has a value.</summary>
    public static T Power(T x, T y)
    {
        T whole = T.Equal(T.Floor(y), y) & T.Less(Abs(y), T.Of(TwoTo52));
        T product = T.Of(1);
        T square = x;
        for (T rest = whole & Abs(y); T.Any(T.Less(T.Of(0), rest)); square *= square)
        {
            T half = T.Floor(rest * T.Of(0.5));
            product = T.Select(T.Less(half + half, rest), product * square, product);
            rest = half;
        }

        product = T.Select(T.Less(y, T.Of(0)), T.Of(1) / product, product);
        product = T.Select(T.Equal(x, x), product, x);
        if (!T.Any(whole ^ T.OfBits(ulong.MaxValue))) return product;
        return T.Select(whole, product, T.Select(T.Equal(y, T.Of(0.5)), T.Sqrt(x), Exp(y * Ln(x))));
    }

    [MethodImpl(AggressiveInlining)]
    private static T TwoToThe(T k) => (k + T.Of(TwoTo52 + 1023)) << 52;
}
