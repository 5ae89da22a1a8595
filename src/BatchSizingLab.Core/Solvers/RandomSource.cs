namespace BatchSizingLab.Core.Solvers;

/// <summary>Seeded random numbers (xoshiro256++) that are the same on every platform and in every release.</summary>
public sealed unsafe class RandomSource
{
    // The same generator as LaneRandom, kept in integers: through OneLane it is several times slower.
    private ulong _a, _b, _c, _d;

    /// <summary>Spreads the seed over the state with SplitMix64, so neighbouring seeds give unrelated streams.</summary>
    public RandomSource(ulong seed) => (_a, _b, _c, _d) = (SplitMix(ref seed), SplitMix(ref seed), SplitMix(ref seed), SplitMix(ref seed));

    /// <summary>Uniform on [0, 1). One draw.</summary>
    [MethodImpl(AggressiveInlining)]
    public double NextDouble()
    {
        (ulong a, ulong b, ulong c, ulong d) = (_a, _b, _c ^ _a, _d ^ _b);
        ulong bits = ulong.RotateLeft(a + _d, 23) + a;
        (_a, _b, _c, _d) = (a ^ d, b ^ c, c ^ (b << 17), ulong.RotateLeft(d, 45));
        return (long)(bits >> 12) * (1.0 / (1L << 52));
    }

    /// <summary>Uniform from <paramref name="min"/> to <paramref name="max"/>, both included. One draw.</summary>
    [MethodImpl(AggressiveInlining)]
    public int NextInteger(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return (int)(min + double.ConvertToIntegerNative<long>(NextDouble() * ((long)max - min + 1)));
    }

    internal void Save(ulong* state, nint stride) => (state[0], state[stride], state[2 * stride], state[3 * stride]) = (_a, _b, _c, _d);

    internal void Restore(ulong* state, nint stride) => (_a, _b, _c, _d) = (state[0], state[stride], state[2 * stride], state[3 * stride]);

    private static ulong SplitMix(ref ulong seed)
    {
        ulong z = seed += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
