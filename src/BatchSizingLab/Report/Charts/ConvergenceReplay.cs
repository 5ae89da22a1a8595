using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Reading;
using BatchSizingLab.Running;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Charts;

/// <summary>Finds how solvers converged. A sample of their runs is made again, but for the researcher's own, whose history is stored.</summary>
internal static class ConvergenceReplay
{
    private const int MostRuns = 32;
    private const int FewestRuns = 8;
    private const int MostCheckpoints = 70;

    // The time for replays: the longer of so many seconds and a share of the sweep. Past the usual they are fewer.
    private const double UsualSeconds = 5;
    private const double UsualShareOfSweep = 0.02;
    private const double MostSeconds = 120;
    private const double MostShareOfSweep = 0.1;

    /// <summary>
    /// Null if none of the solvers has a run with a reference to measure gaps from. Time is saved by replaying fewer runs,
    /// never shorter ones, since the solver that leads early often loses.
    /// </summary>
    public static Convergence? Run(Analysis analysis, SolverStatistics[] solvers, ResultReader reader, CancellationToken cancellation)
    {
        double usualSeconds = Math.Max(UsualSeconds, UsualShareOfSweep * analysis.Seconds);
        double mostSeconds = Math.Max(MostSeconds, MostShareOfSweep * analysis.Seconds);

        RunResult[][] samples = SampleRuns(analysis, solvers, reader, MostRuns);
        for (int runs = MostRuns / 2; runs >= FewestRuns && SecondsToReplay(samples) > usualSeconds; runs /= 2)
            samples = SampleRuns(analysis, solvers, reader, runs);

        if (samples.Length == 0) return null;

        long[] lengths = [.. samples.SelectMany(runs => runs).Select(run => run.Outcome.Solution!.Evaluations)];
        long horizon = lengths.Max();
        if (SecondsToReplay(samples) > mostSeconds) return new Convergence([], horizon, HasShorterRuns: false);

        long[] checkpoints = Checkpoints(horizon);
        ConvergenceCurve[] curves = [.. samples.Select(runs => CurveOf(runs, checkpoints, cancellation))];
        return new Convergence(curves, horizon, HasShorterRuns: lengths.Min() < horizon);
    }

    /// <summary>For each solver that has any, finished runs from across the instances.</summary>
    private static RunResult[][] SampleRuns(Analysis analysis, SolverStatistics[] solvers, ResultReader reader, int runsOfEach)
    {
        InstanceResult[] instances =
        [
            .. analysis.Experiment.Instances.Sample(runsOfEach)
                .Select(reader.Read)
                .Where(result => result.Reference is not null && !result.IsReferenceZero),
        ];
        if (instances.Length == 0) return [];

        int runsEach = Math.Max(1, runsOfEach / instances.Length);
        List<RunResult[]> samples = [];
        foreach (SolverStatistics solver in solvers)
        {
            RunResult[] runs = [.. instances.SelectMany(result => FinishedRuns(reader, result, solver.Solver).Take(runsEach))];
            if (runs.Length > 0) samples.Add(runs);
        }

        return [.. samples];
    }

    private static IEnumerable<RunResult> FinishedRuns(ResultReader reader, InstanceResult result, SolverVariant solver) =>
        reader.Runs(result, solver).Where(run => run.Outcome.Solution is not null);

    /// <summary>Nothing changes once a run has found its best, so a replay stops there.</summary>
    private static double SecondsToReplay(RunResult[][] samples) => samples
        .SelectMany(runs => runs)
        .Where(run => !run.Solver.Traits.IsOwn)
        .Sum(run => run.Outcome.Seconds * run.Outcome.Solution!.EvaluationsToBest / run.Outcome.Solution.Evaluations);

    /// <summary>From 1 to the horizon, evenly spaced on a logarithmic axis.</summary>
    private static long[] Checkpoints(long horizon) =>
    [
        .. Enumerable.Range(0, MostCheckpoints)
            .Select(i => Math.Pow(horizon, i / (MostCheckpoints - 1.0)))
            .Select(evaluations => (long)Math.Round(evaluations))
            .Distinct(),
    ];

    /// <summary>Of runs that are all of one solver.</summary>
    private static ConvergenceCurve CurveOf(RunResult[] runs, long[] checkpoints, CancellationToken cancellation)
    {
        SolverVariant solver = runs[0].Solver;
        Trace[] traces = [.. runs.Select(run => new Trace(run, checkpoints))];
        if (solver.Traits.IsOwn)
        {
            foreach (Trace trace in traces) trace.ReadHistory();
        }
        else
        {
            var batch = new RunSet(solver.Algorithm, traces.Select(trace => trace.Request()), cancellation);
            batch.Run((_, _) => { });
        }

        GapQuartiles[] quartiles = [.. checkpoints.Select((evaluations, index) => QuartilesAt(traces, index, evaluations))];
        return new ConvergenceCurve(solver, runs.Length, quartiles);
    }

    private static GapQuartiles QuartilesAt(Trace[] traces, int checkpoint, long evaluations)
    {
        var gaps = new Sample();
        foreach (Trace trace in traces) gaps.Add(trace.GapAt(checkpoint));
        return new GapQuartiles(evaluations, Quantile(gaps, 0.25), Quantile(gaps, 0.5), Quantile(gaps, 0.75));
    }

    /// <summary>Interpolating beside an infinite gap can give NaN, which stands for infinity here.</summary>
    private static double Quantile(Sample gaps, double share)
    {
        double gap = gaps.Quantile(share) ?? double.NaN;
        return double.IsNaN(gap) ? double.PositiveInfinity : gap;
    }

    /// <summary>One run's best cost at each checkpoint, from watching its replay or from its history.</summary>
    private sealed class Trace(RunResult run, long[] checkpoints) : ISearchObserver
    {
        private readonly List<double> _bestCosts = [];

        public long Next => _bestCosts.Count < checkpoints.Length ? checkpoints[_bestCosts.Count] : long.MaxValue;

        public RunRequest Request()
        {
            RunRequest whole = Replay.Request(run.Result.Instance, run.Seed!.Value, run.Replication!.Value, observer: this);
            return whole with { MostEvaluations = run.Outcome.Solution!.EvaluationsToBest };
        }

        public void ReadHistory()
        {
            Improvement[] bests = run.Outcome.Solution!.History ?? [];
            foreach (long checkpoint in checkpoints)
            {
                int last = Array.FindLastIndex(bests, best => best.Evaluation <= checkpoint);
                _bestCosts.Add(last < 0 ? double.PositiveInfinity : bests[last].Score);
            }
        }

        public void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost) =>
            _bestCosts.Add(bestCost);

        /// <summary>At a checkpoint that the replay did not reach, the run had its final cost.</summary>
        public double GapAt(int checkpoint)
        {
            double cost = checkpoint < _bestCosts.Count ? _bestCosts[checkpoint] : run.Outcome.Solution!.Cost;
            return run.Result.GapOf(run.Result.AtLeastReference(cost)) ?? double.PositiveInfinity;
        }
    }
}
