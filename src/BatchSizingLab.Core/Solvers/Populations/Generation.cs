using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>A point and a score for each member of a population. The points are scored in vector lanes, and counted in order.</summary>
internal sealed unsafe class Generation<T> : IDisposable where T : unmanaged, ILanes<T>
{
    private const int Block = PopulationMatrix.Stride;

    private readonly Search _search;
    private readonly LaneCost<T> _cost;
    private readonly double[] _values;

    public Generation(Search search, int members)
    {
        _search = search;
        _values = [.. search.Variables.Select(variable => variable.Lower)];
        _cost = search.Model.CreateLanes<T>(Block);
        for (int lane = 0; lane < Block; lane++) _cost.Load(lane, search.Model);

        // A vector's spare lanes are scored too, so they hold a point within the bounds.
        Points = new PopulationMatrix(members, _values.Length);
        Scores = new double[PopulationMatrix.WholeBlocks(members)];
        for (int member = 0; member < Scores.Length; member++) Points.Write(member, _values);
    }

    public PopulationMatrix Points { get; }

    public double[] Scores { get; }

    /// <summary>Gives each of the first members a uniformly random point, and evaluates as many as the budget allows.</summary>
    public void EvaluateRandom(int count)
    {
        for (int member = 0; member < count; member++)
        {
            _search.DrawValues(_values);
            Points.Write(member, _values);
        }

        Evaluate(count);
    }

    /// <summary>Evaluates the first members in order, or as many as the budget allows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate(int count)
    {
        Search search = _search;
        fixed (double* scores = Scores)
        {
            for (int first = 0; first < count && search.CanEvaluate; first += Block)
            {
                int lanes = (int)Math.Min(Math.Min(Block, count - first), search.Budget - search.Evaluations);
                _cost.Score(Points[first], scores + first, lanes);
                if (!search.TryCountAlone(new ReadOnlySpan<double>(scores + first, lanes))) Record(first, lanes);
            }
        }
    }

    public void Dispose()
    {
        Points.Dispose();
        _cost.Dispose();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Record(int first, int count)
    {
        for (int member = first; member < first + count && _search.CanEvaluate; member++)
        {
            if (_search.TryCountAlone(Scores.AsSpan(member, 1))) continue;

            Points.Read(member, _values);
            _search.RecordAt(_values, Scores[member]);
        }
    }
}
