using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>What the first random points of a run show of a model, whatever the solver's settings.</summary>
/// <param name="Temperature">The initial temperature that they give; NaN if their costs have no spread.</param>
/// <param name="BestScore">The lowest of their scores.</param>
internal readonly record struct TemperatureSample(double Temperature, double BestScore)
{
    public static TemperatureSample Take(Model model, ulong seed)
    {
        var search = new Search(model, seed, long.MaxValue, CancellationToken.None);
        var run = new AnnealingRun(new AnnealingSolver(), search, id: 0);
        return new TemperatureSample(run.Initial, search.BestScore);
    }
}

/// <summary>The temperature at which a run's budget ends, and about the budget that would let it cool.</summary>
internal readonly record struct UnfinishedCooling(double Temperature, double EvaluationsNeeded);
