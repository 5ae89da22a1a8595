namespace BatchSizingLab.Results.Overall;

/// <summary>The warning that bounds cut off an optimum, with the first instance as its example.</summary>
internal static class BindingBoundsNotice
{
    /// <summary>Null if no instance is cut.</summary>
    public static string? Of(Analysis analysis, CancellationToken cancellation)
    {
        if (analysis.CutByBounds.First is not { } first) return null;

        (IReadOnlyList<double> point, double cost) = CheaperPoint(first, cancellation);
        List<string> outside = OutsideBounds(first.Instance.Model, point);
        string instances = Wording.Count(analysis.CutByBounds.Count, "instance");

        // A formula's best-known cost may not be the least within the bounds, so beating it says nothing of the optimum.
        bool isProven =
            !analysis.UsesBestKnown || analysis.Experiment.Instances.Factories.All(factory => factory.CanSolveWithoutBounds);
        string finding = isProven
            ? $"the bounds cut off the true optimum of {instances}"
            : $"a point outside the bounds is {analysis.Objective.Better} than the reference of {instances}";
        double written = first.AsWritten(cost);
        string amount = Math.Abs(written) < 1 ? Wording.Figure(written) : written.ToString("N2");
        string verb = first.Instance.Model.IsProfit ? "make a profit of" : "cost";
        string consequence = analysis.Solvers.Count == 0 ? "" : $", so gaps there are measured from a {analysis.Objective.Worse} point";
        string remedy = isProven || first.IsProven
            ? "Widen `bounds` if that is not meant"
            : "A still better one may lie within them. If none does, widen `bounds`";
        return $"{finding}{consequence}. "
            + $"`{first.Instance.Name}` would {verb} {amount} at {Wording.Few(outside, outside.Count)}. "
            + $"{remedy}; see bounds_cut_optimum in instances.csv.";
    }

    private static (IReadOnlyList<double> Point, double Cost) CheaperPoint(InstanceResult result, CancellationToken cancellation)
    {
        if (result.Instance.Factory.SolveWithoutBounds(result.Instance.Model, cancellation) is { } unbounded)
            return (unbounded.Values, unbounded.Cost);

        var beyond = new BindingBoundsCheck(result.Instance, result.Reference!);
        beyond.TryCross();
        (double[] crossed, double crossedCost) = ([.. beyond.Point], beyond.Cost);
        beyond.Descend();

        // From a best-known point, the way down may lead back within the bounds.
        bool isStillOutside = OutsideBounds(result.Instance.Model, beyond.Point).Count > 0;
        return isStillOutside ? (beyond.Point, beyond.Cost) : (crossed, crossedCost);
    }

    private static List<string> OutsideBounds(Model model, IReadOnlyList<double> point)
    {
        var outside = new List<string>();
        foreach ((Variable variable, double value) in model.Variables.Zip(point))
        {
            if (value >= variable.Lower && value <= variable.Upper) continue;

            string beyond = value > 0 ? " or more" : " or less";
            string further = Math.Abs(value) == variable.GreatestSize ? beyond : "";
            string bounds = $"bounds {Wording.Value(variable.Lower)} to {Wording.Value(variable.Upper)}";
            outside.Add($"{variable.Name} = {Wording.Value(value)}{further} ({bounds})");
        }

        return outside;
    }
}
