using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Seeded random numbers (xoshiro256++) that are the same on every platform and in every release.</summary>
public sealed unsafe class RandomSource
{
    private LaneRandom<OneLane> _generator;

    /// <summary>Spreads the seed over the state with SplitMix64, so neighbouring seeds give unrelated streams.</summary>
    public RandomSource(ulong seed)
    {
        ulong* state = stackalloc ulong[LaneRandom<OneLane>.StateRows];
        for (int word = 0; word < LaneRandom<OneLane>.StateRows; word++)
        {
            ulong z = seed += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            state[word] = z ^ (z >> 31);
        }

        Restore((double*)state, 1);
    }

    /// <summary>Uniform on [0, 1). One draw.</summary>
    public double NextDouble() => _generator.Next().Value;

    /// <summary>Uniform from <paramref name="min"/> to <paramref name="max"/>, both included. One draw.</summary>
    public int NextInteger(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return (int)(min + (long)(NextDouble() * ((double)max - min + 1)));
    }

    internal void Save(double* state, nint stride) => _generator.Save(state, stride);

    internal void Restore(double* state, nint stride) => _generator = new(state, stride);
}
