using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Tests.Core;

public class NumericsTests
{
    [Fact]
    public void The_generator_is_xoshiro256_plus_plus_seeded_by_SplitMix64()
    {
        // SplitMix64's published first outputs for the seed 1234567.
        ulong[] s = [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431];
        var random = new RandomSource(1234567);
        for (int draw = 0; draw < 1000; draw++)
        {
            Assert.Equal(((ulong.RotateLeft(s[0] + s[3], 23) + s[0]) >> 12) / Math.Pow(2, 52), random.NextDouble());
            s = [s[0] ^ s[3] ^ s[1], s[1] ^ s[2] ^ s[0], s[2] ^ s[0] ^ (s[1] << 17), ulong.RotateLeft(s[3] ^ s[1], 45)];
        }
    }

    [Fact]
    public void Ln_exp_and_power_match_the_runtime_to_the_last_digits()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double x = trial % 2 == 0 ? Math.Pow(10, 630 * random.NextDouble() - 322) : 2 * random.NextDouble(), y = 1400 * random.NextDouble() - 700;
            Examples.AssertClose(Math.Log(x), LaneMath<OneLane>.Ln(new(x)).Value, 5e-16);
            Examples.AssertClose(Math.Exp(y), LaneMath<OneLane>.Exp(new(y)).Value, 5e-16);
            Examples.AssertClose(Math.Pow(y + 701, y / 100), LaneMath<OneLane>.Power(new(y + 701), new(y / 100)).Value, 3e-14);
        }
    }

    [Fact]
    public void The_rough_logarithm_stays_well_within_its_stated_error()
    {
        for (double x = 1; x > 1e-16; x *= 0.9999) Assert.Equal(Math.Log(x), LaneMath<OneLane>.RoughLn(new(x)).Value, 0.9 * LaneMath<OneLane>.RoughLnError);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1000)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void Ln_and_exp_treat_the_edges_as_the_runtime_does(double x)
    {
        Assert.Equal(Math.Log(x), LaneMath<OneLane>.Ln(new(x)).Value);
        Assert.Equal(Math.Exp(x), LaneMath<OneLane>.Exp(new(x)).Value);
    }
}
