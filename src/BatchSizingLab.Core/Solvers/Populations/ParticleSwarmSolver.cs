using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Kennedy and Eberhart's particle swarm, with the weights of Clerc's constriction. Each particle is drawn towards its own best
/// position and the best of its neighbours in a ring. All move, and then all are evaluated. Integers are rounded only to be evaluated.
/// </summary>
public sealed class ParticleSwarmSolver(long maxEvaluations = Solver.DefaultBudget) : Solver(maxEvaluations), IPopulationMethod
{
    private const double MostPull = 4;

    /// <summary>Particles; 50 unless set.</summary>
    public int Population { get; init => field = (int)Require.Count(value); } = 50;

    /// <summary>The share of its velocity that a particle keeps, from 0 to 1; 0.7298 unless set.</summary>
    public double Inertia { get; init => field = Require.Probability(value); } = 0.7298;

    /// <summary>The pull towards a particle's own best, from 0 to 4; 1.49618 unless set.</summary>
    public double Cognitive { get; init => field = CheckedPull(value); } = 1.49618;

    /// <summary>The pull towards the best of its neighbourhood, from 0 to 4; 1.49618 unless set.</summary>
    public double Social { get; init => field = CheckedPull(value); } = 1.49618;

    /// <summary>The longest step of a variable, as a share of its span; 0.5 unless set.</summary>
    public double MaxVelocity { get; init => field = Require.Probability(value); } = 0.5;

    /// <summary>
    /// The other particles that each one hears from, half on either side and an odd one ahead; 4 unless set.
    /// With the population less one, or more, every particle follows the swarm's best.
    /// </summary>
    public int Neighbors { get; init => field = (int)Require.Count(value); } = 4;

    internal override SolverTraits Traits => SolverTraits.RandomSearch;

    /// <inheritdoc/>
    protected override StopReason Explore(Search search) => IPopulationMethod.Explore(this, search);

    void IPopulationMethod.Run<T>(Search search)
    {
        using var run = new ParticleSwarmRun<T>(this, search);
        run.Run();
    }

    internal override DegenerateSetting? FindDegenerateSetting(Model model, TemperatureSample sample)
    {
        if (MaxEvaluations <= Population) return new DegenerateSetting.NoMoves(Population);

        // A particle starts at its own best, so that pull alone cannot set it off.
        if (MaxVelocity == 0 || (Inertia == 0 && Social == 0))
            return new DegenerateSetting.NoVelocity(IsCapped: MaxVelocity == 0);
        return Cognitive == 0 && Social == 0 ? new DegenerateSetting.NoPull() : null;
    }

    private static double CheckedPull(double value) => Require.That(value is >= 0 and <= MostPull, value, nameof(value), "from 0 to 4");
}
