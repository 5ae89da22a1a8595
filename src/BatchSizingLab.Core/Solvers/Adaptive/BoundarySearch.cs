using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>A distance along a line, and the score there.</summary>
internal readonly record struct Probe(double At, double Score)
{
    public bool IsFeasible => Scores.IsFeasible(Score);

    public double Violation => Scores.ViolationOf(Score);
}

/// <summary>Finds where a line leaves the feasible region: exactly, if the constraints are linear along it.</summary>
internal static class BoundarySearch
{
    private const int MostProbes = 16;

    // A whole number that rounding has left just short still counts.
    private const double Slack = 1e-9;

    /// <summary>A formula's violation is 1 more than its excess; any other is taken as it is.</summary>
    public static double ExcessOf(double score)
    {
        double violation = Scores.ViolationOf(score);
        return violation >= 1 ? violation - 1 : violation;
    }

    /// <summary>
    /// The furthest feasible probe between two, to the resolution. Whole lines are probed only at whole distances.
    /// </summary>
    public static Probe Between(Probe inside, Probe outside, double resolution, bool isWhole, Func<double, Probe> probeAt)
    {
        Probe? further = null;
        bool mayBeOnBoundary = false;
        for (int count = 0; count < MostProbes && outside.At > inside.At + resolution; count++)
        {
            double root = further is { } second ? RootBeyond(inside.At, outside, second) : double.NaN;
            bool hasRoot = root < outside.At;
            double at = hasRoot ? root : (inside.At + outside.At) / 2;
            if (isWhole) at = Math.Clamp(Math.Floor(at + Slack), inside.At + 1, outside.At - 1);

            // A feasible root is on the boundary if one more step of the resolution is too far.
            Probe probe = probeAt(mayBeOnBoundary ? inside.At + resolution : at);
            mayBeOnBoundary = hasRoot && probe.IsFeasible && !mayBeOnBoundary;
            if (probe.IsFeasible) inside = probe;
            else (further, outside) = (outside, probe);
        }

        return inside;
    }

    /// <summary>
    /// Where the secant through two violations comes to no excess, or NaN. A formula adds 1 for each broken constraint,
    /// and their number is taken as the least that puts the root beyond the distance known to be feasible.
    /// </summary>
    private static double RootBeyond(double feasibleAt, Probe near, Probe far)
    {
        double slope = (far.Violation - near.Violation) / (far.At - near.At);
        if (!(slope > 0)) return double.NaN;

        double violationAtFeasible = near.Violation - slope * (near.At - feasibleAt);
        double broken = Math.Max(near.Violation >= 1 ? 1 : 0, Math.Floor(violationAtFeasible + Slack) + 1);
        return near.At - (near.Violation - broken) / slope;
    }
}
