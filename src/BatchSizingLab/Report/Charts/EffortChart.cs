using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Report.Charts;

/// <summary>The share of each solver's runs that had succeeded, against evaluations.</summary>
internal static class EffortChart
{
    /// <summary>Null unless it would show a random search.</summary>
    public static Chart? Draw(Analysis analysis, SolverStatistics[] ranked)
    {
        SolverStatistics[] successful = [.. ranked.Where(solver => solver.Statistics.Successes > 0)];
        SolverStatistics[] shown = SeriesSelection.ForLines(successful, SeriesStyle.All.Count);
        if (!shown.Any(solver => solver.Solver.Traits.IsRandom)) return null;

        IEnumerable<double> efforts = shown.SelectMany(solver => solver.SuccessesByEffort.Keys).Select(Evaluations);
        Scale x = Scale.Logarithmic("evaluations", efforts, hasZero: false);
        var canvas = new Canvas(x, Scale.Share($"runs at the {analysis.Target}"));
        foreach ((int position, SolverStatistics solver) in shown.Index())
        {
            SeriesStyle style = SeriesSelection.Style(analysis.Experiment, solver.Solver, position);
            canvas.Line(style, solver.Solver.Name, Staircase(solver, x));
        }

        string which = analysis.IsComplete ? "" : " judged";
        string where = analysis.Experiment.Units.Repeats > 0 ? " on distinct instances" : "";
        string caption = $"The share of all of a solver's{which} runs{where} that had reached the {analysis.Target} within so many evaluations.";
        if (successful.Length < ranked.Length) caption += " Solvers that never did are left out.";
        caption += SeriesSelection.Note(shown.Length, successful.Length, "solvers with a success");
        return canvas.Finish("solved-by-evaluations", "Runs solved against evaluations", caption, DataOf(shown));
    }

    private static ChartData DataOf(SolverStatistics[] shown)
    {
        IEnumerable<Cell[]> rows = shown.SelectMany(solver => Rises(solver).Select(Cell[] (rise) => [solver.Solver.Name, rise.Evaluations, rise.Share]));
        return new ChartData(["solver", "evaluations", "share_solved"], [.. rows]);
    }

    /// <summary>The share of runs that had succeeded, wherever it rises.</summary>
    private static IEnumerable<(double Evaluations, double Share)> Rises(SolverStatistics solver)
    {
        long solved = 0;
        foreach ((int step, long successes) in solver.SuccessesByEffort.OrderBy(entry => entry.Key))
        {
            solved += successes;
            yield return (Evaluations(step), (double)solved / solver.Statistics.Optimal.Count);
        }
    }

    /// <summary>From one end of the axis to the other, rising wherever runs succeeded.</summary>
    private static IEnumerable<PlotPoint> Staircase(SolverStatistics solver, Scale x)
    {
        double share = 0;
        yield return new PlotPoint(x.Min, share);
        foreach ((double evaluations, double risen) in Rises(solver))
        {
            double place = x.PlaceOf(evaluations);
            yield return new PlotPoint(place, share);
            share = risen;
            yield return new PlotPoint(place, share);
        }

        yield return new PlotPoint(x.Max, share);
    }

    private static double Evaluations(int step) => Math.Pow(10, (double)step / SolverStatistics.StepsPerDecade);
}
