using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Models;

/// <summary>Scores a block of points at once. Each lane may hold another instance of the same kind of model.</summary>
internal abstract unsafe class LaneCost<T> : IDisposable where T : unmanaged, ILanes<T>
{
    public abstract void Load(int lane, Model model);

    /// <summary>Scores the first <paramref name="count"/> lanes. <paramref name="points"/> has a row for each variable.</summary>
    public abstract void Score(double* points, double* scores, int count);

    /// <summary>
    /// The least score of <paramref name="count"/> points from <paramref name="start"/> along one axis, for the model
    /// in the last lane loaded; null where the model has no faster way than <see cref="Score"/>.
    /// </summary>
    public virtual double? LeastAlong(ReadOnlySpan<int> start, int axis, int count) => null;

    public virtual void Dispose()
    {
    }
}
