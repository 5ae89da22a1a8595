using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Proofs;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Proves an optimum by branch and bound: of a lot-sizing model on its batch size, to a relative 1e-14; of a formula on boxes
/// of its variables, to the gap. A formula's solution has a <see cref="Solution.LowerBound"/>, even if the boxes run out first.
/// </summary>
public sealed class ExactSolver : Solver
{
    internal const long DefaultBoxes = 200_000;
    internal const long MostBoxes = 1_000_000_000;

    // Of bounding one step of a formula over one box.
    private const double SecondsPerStep = 300e-9;

    /// <summary>The most work on a formula, in boxes bounded; 200,000 unless set, and at most 1e9.</summary>
    public long MaxBoxes
    {
        get;
        init => field = (long)Require.That(value is >= 1 and <= MostBoxes, value, nameof(value), "from 1 to 1e9");
    } = DefaultBoxes;

    /// <summary>A formula's proof ends when its bound is within this share of the best cost, or of the part that varies if that
    /// is under a tenth of it: 1e-10 unless set, or 1e-7 with a real variable.</summary>
    public double? RelativeGap { get; init => field = value is { } gap ? Require.NotNegative(gap) : null; }

    /// <summary>It also ends within this amount: 1e-13 unless set, or 1e-9 with a real variable.</summary>
    public double? AbsoluteGap { get; init => field = value is { } gap ? Require.NotNegative(gap) : null; }

    /// <summary>The optimum with the model's bounds widened to 1..1e9, which shows whether they cut it off.</summary>
    internal static Solution SolveUnbounded(LotSizingModel model, CancellationToken cancellation)
    {
        var widest = new Bounds(1, Bounds.Limit);
        ContinuousRelaxation relaxed = model.Relaxation.WithMostCount(model.Curve, widest.Max);
        var search = new Search(model, seed: 1, budget: long.MaxValue, cancellation);
        new SizeBisection(search, new BoundedCurve(model.Curve, widest, widest)).Run(relaxed.Size);
        return search.Finish(StopReason.Completed);
    }

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        if (search.Model is not LotSizingModel model) return Prove(search);

        new SizeBisection(search, model.BoundedCurve).Run(model.Relaxation.Size);
        return StopReason.Completed;
    }

    internal override string? ObjectionTo(Model model) =>
        model is LotSizingModel or FormulaModel ? null : "needs a formula or the built-in lot-sizing model";

    internal override double EstimateSeconds(Model model, PointRange? part)
    {
        if (model is not FormulaModel formula) return base.EstimateSeconds(model, part);

        double typicalBoxes = Math.Min(MaxBoxes, 500 * Math.Sqrt(Math.Min(model.Variables.Length, 50)));
        return typicalBoxes * formula.Layout.Size * SecondsPerStep;
    }

    internal override bool DiffersBetweenEditionsOn(FormulaModel model) => model.IsMostlyConstant;

    internal override bool NeedsTrialOn(Model model) => model is FormulaModel;

    /// <summary>Starts the proof, and reckons its time from the boxes that it needs. It uses no clock.</summary>
    internal override ProofEstimate Try(Model model, double mostSeconds, CancellationToken cancellation)
    {
        double secondsPerBox = ((FormulaModel)model).Layout.Size * SecondsPerStep;
        long allowed = (long)Math.Clamp(mostSeconds / secondsPerBox, 1, MaxBoxes);
        double used = Proof.Run(((FormulaModel)model).Flat, GapFor(model), allowed, evaluated: (_, _) => { }, cancellation).Boxes;

        bool isCutShort = used >= allowed && used < MaxBoxes;
        return new ProofEstimate(used * secondsPerBox, HasEnded: !isCutShort);
    }

    internal override bool Proves(Model model, Solution solution, double bound)
    {
        var problem = new ProofProblem(((FormulaModel)model).Flat);
        double[] point = [.. solution.Values];
        GapTolerance gap = GapFor(model);
        return solution.Cost - bound <= gap.At(problem, point) && !new OptimumCheck(problem, point).RestsOnRounding(gap);
    }

    private StopReason Prove(Search search)
    {
        var model = (FormulaModel)search.Model;
        ProofResult proof =
            Proof.Run(model.Flat, GapFor(model), MaxBoxes, (point, score) => search.RecordAt(point, score), search.Cancellation);
        if (proof.Point is not null) search.SettleOn(proof.Point, proof.Cost);
        search.LowerBound = proof.LowerBound;
        return proof.End switch
        {
            ProofEnd.Complete => StopReason.Completed,
            ProofEnd.OutOfBoxes => StopReason.MaxBoxes,
            _ => StopReason.Precision,
        };
    }

    private GapTolerance GapFor(Model model) => model.HasRealVariables
        ? new GapTolerance(RelativeGap ?? 1e-7, AbsoluteGap ?? 1e-9)
        : new GapTolerance(RelativeGap ?? 1e-10, AbsoluteGap ?? 1e-13);
}
