namespace BatchSizingLab.Tests.Oracles;

/// <summary>Section 4.2 of the paper, line by line, with the runtime's own exponential.</summary>
internal static class PlainAnnealer
{
    public static (int[] Point, double Cost, long Evaluations, long ToBest, StopReason Reason) Run(
        Model model, AnnealingSolver settings, Func<double, double, int, double> cool, ulong seed)
    {
        var random = new RandomSource(seed);
        (int[] Point, double Cost) best = (null, double.PositiveInfinity);
        var seen = new List<double>();
        long evaluations = 0;

        int[] x = RandomPoint();
        double costX = Evaluate(x);
        double initial = settings.InitialTemperature ?? 0;
        if (settings.InitialTemperature is null)
        {
            var costs = new List<double>();
            while (costs.Count < 100 && evaluations < settings.MaxEvaluations) costs.Add(Evaluate(RandomPoint()));
            initial = 2 * (costs.DefaultIfEmpty().Max() - costs.DefaultIfEmpty().Min());
        }

        double temperature = initial;
        for (int stage = 1; ; stage++)
        {
            for (int move = 0; move < settings.InnerIterations; move++)
            {
                if (evaluations == settings.MaxEvaluations) return Answer(StopReason.MaxEvaluations);
                int[] y = Neighbor(x);
                double costY = Evaluate(y), u = 1 - random.NextDouble();
                if (costY <= costX || u <= Math.Exp(-(costY - costX) / temperature)) (x, costX) = (y, costY);
            }

            temperature = cool(temperature, initial, stage);
            if (temperature < settings.MinTemperature) return Answer(StopReason.MinTemperature);
            if (stage == settings.OuterIterations) return Answer(StopReason.OuterIterations);
        }

        (int[], double, long, long, StopReason) Answer(StopReason reason) => (best.Point, best.Cost, evaluations, 1 + seen.FindIndex(cost => cost <= best.Cost * (1 + 1e-9)), reason);

        int[] RandomPoint() => [.. model.Variables.Select(variable => random.NextInteger(variable.Min, variable.Max))];

        double Evaluate(int[] point)
        {
            double cost = model.Cost(point);
            evaluations++;
            seen.Add(cost);
            if (cost < best.Cost) best = (point, cost);
            return cost;
        }

        int[] Neighbor(int[] from)
        {
            int[] to = [.. from];
            int chosen = settings.Neighborhood == Neighborhood.SingleVariable ? random.NextInteger(0, to.Length - 1) : -1;
            foreach ((int i, Variable variable) in model.Variables.Index())
            {
                int range = settings.Range ?? Math.Max(1, (int)Math.Round((variable.Max - variable.Min) / 100.0, MidpointRounding.AwayFromZero));
                if (settings.Neighborhood == Neighborhood.Box) to[i] += random.NextInteger(-range, range);
                else if (settings.Neighborhood == Neighborhood.Diagonal) to[i] += 2 * random.NextInteger(0, 1) - 1;
                else if (i == chosen && random.NextInteger(-range, range - 1) is var step) to[i] += step < 0 ? step : step + 1;
                to[i] = Math.Clamp(to[i], variable.Min, variable.Max);
            }

            return to;
        }
    }
}
