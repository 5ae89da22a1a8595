namespace BatchSizingLab.Core.Solvers;

/// <summary>How an annealing run spends its evaluations. A linear schedule needs this before its solver exists.</summary>
internal static class AnnealingBudget
{
    /// <summary>How many whole temperatures the budget and the outer iterations leave room for; at least 1.</summary>
    public static double Stages(double maxEvaluations, double innerIterations, double? outerIterations, bool samplesTemperature)
    {
        int samples = samplesTemperature ? AnnealingRun.TemperatureSamples : 0;

        // One evaluation goes to the starting point.
        double moves = maxEvaluations - 1 - samples;
        return Math.Clamp(Math.Floor(moves / innerIterations), 1, outerIterations ?? double.MaxValue);
    }
}
