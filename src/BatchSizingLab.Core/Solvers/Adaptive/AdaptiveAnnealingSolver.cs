using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Annealing over local minima, with nothing to tune. Each move kicks the point and lets it settle. Among constraints, the best
/// point also goes on tours of cheaper moves. It sees only bounds, types and the scores of the points that it evaluates.
/// </summary>
public sealed class AdaptiveAnnealingSolver(long maxEvaluations = Solver.DefaultBudget) : SinglePointSolver(maxEvaluations)
{
    internal AnnealerComponent Without { get; init; }

    internal override SolverTraits Traits => SolverTraits.RandomSearch;

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        var patternSearch = new PatternSearch(search, MaxEvaluations, Without);
        var perturbation = new Perturbation(search, patternSearch.Influences, Without);
        var temperatureControl = new AdaptiveTemperature(isOff: Without == AnnealerComponent.Temperature);
        var guide = new OperatorSelection(search, MaxEvaluations);

        double[] point = new double[search.Variables.Length];
        double score = patternSearch.Settle(point, search.EvaluateStart(point), held: [], double.PositiveInfinity);
        while (search.CanEvaluate)
        {
            double best = search.BestScore;
            if (patternSearch.HasMetConstraint && guide.Lead() is { } toured)
            {
                if (toured.Score < best) (point, score) = (toured.Point, patternSearch.Settle(toured.Point, toured.Score, held: [], double.PositiveInfinity));
                continue;
            }

            // A rise of Δ is accepted with probability e^(−Δ/T).
            double temperature = temperatureControl.At(progress: (double)search.Evaluations / MaxEvaluations);
            double mostAccepted = score - temperature * ScalarMath.Ln(1 - search.Random.NextDouble());

            PerturbedPoint kick = perturbation.Kick(point);
            double settled = patternSearch.Settle(kick.Point, kick.Score, kick.Held, mostAccepted);
            bool isAccepted = settled <= mostAccepted;
            temperatureControl.Observe(score, settled);
            perturbation.Learn(kick, isUseful: isAccepted && !Scores.Tie(settled, score));
            if (isAccepted) (point, score) = (kick.Point, settled);
        }

        return StopReason.MaxEvaluations;
    }

    internal override DegenerateSetting? FindDegenerateSetting(Model model, TemperatureSample sample) => DegenerateSettingOfStart(model);
}
