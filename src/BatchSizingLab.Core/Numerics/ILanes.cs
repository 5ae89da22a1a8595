using System.Diagnostics.CodeAnalysis;

namespace BatchSizingLab.Core.Numerics;

/// <summary>
/// A vector of doubles of any width. Every operation is exactly rounded, so neither width nor CPU changes a result.
/// Bit operations act on the 64 bits of each lane; a comparison gives all ones where it holds.
/// </summary>
internal unsafe interface ILanes<T> where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }
    static abstract T Of(double value);
    static abstract T OfBits(ulong bits);
    static abstract T Load(double* source);
    static abstract void Store(double* target, T value);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T Sqrt(T a);
    static abstract T Floor(T a);

    /// <summary>Not for NaN or zeros of both signs, on which CPUs disagree.</summary>
    static abstract T Min(T a, T b);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T a, T b);

    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator <<(T a, int count);
    static abstract T operator >>>(T a, int count);
    static abstract T RotateLeft(T a, [ConstantExpected] byte count);
    static abstract T AddBits(T a, T b);

    static abstract T Less(T a, T b);
    static abstract T LessOrEqual(T a, T b);
    static abstract T Equal(T a, T b);
    static abstract T Select(T mask, T whenSet, T otherwise);
    static abstract bool Any(T mask);
}
