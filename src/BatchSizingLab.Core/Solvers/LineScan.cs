using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Enumerates in lines along the widest variable. Only the best lines are gone over again, to find their points.</summary>
internal sealed unsafe class LineScan<T> : IDisposable where T : unmanaged, ILanes<T>
{
    private const int Lanes = 64;
    private const int LongestLine = 4096;

    private readonly Model _model;
    private readonly int _axis;
    private readonly LaneCost<T> _cost;
    private readonly LaneMatrix _block;
    private bool _allLanesLoaded;

    private LineScan(Model model)
    {
        _model = model;
        for (int i = 1; i < model.Variables.Length; i++)
            if (model.Variables[i].ValueCount > model.Variables[_axis].ValueCount) _axis = i;
        _cost = model.CreateLanes<T>(Lanes);
        _cost.Load(0, model);
        _block = new LaneMatrix(model.Variables.Length + 2, Lanes);
        for (int lane = 0; lane < Lanes; lane++) Offsets[lane] = lane;
    }

    private double* BlockScores => _block[_model.Variables.Length];

    private double* Offsets => _block[_model.Variables.Length + 1];

    public static void Run(Search search, long first, long count)
    {
        using var scan = new LineScan<T>(search.Model);
        if (search.Watcher is null && count > 1) scan.Scan(search, first, first + count);
        else scan.Step(search, first, first + count);
    }

    public void Dispose()
    {
        _cost.Dispose();
        _block.Dispose();
    }

    private void Step(Search search, long first, long end)
    {
        int[] point = PointAt(first);
        for (long index = first; index < end; index++)
        {
            search.Evaluate(point);
            if (index + 1 < end) Advance(point, 1);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Scan(Search search, long first, long end)
    {
        int[] point = PointAt(first);
        (long Start, int Length) bestLine = (first, 0);
        EarlierBests<(long Start, int Length)> earlierLines = default;
        double least = double.PositiveInfinity;
        for (long index = first; index < end;)
        {
            search.Cancellation.ThrowIfCancellationRequested();
            int length = (int)Math.Min(Math.Min(LongestLine, end - index), (long)_model.Variables[_axis].Max - point[_axis] + 1);
            double score = _cost.LeastAlong(point, _axis, length) ?? LeastByBlocks(point, length);
            if (score < least)
            {
                earlierLines.Replace(least, bestLine, score);
                (least, bestLine) = (score, (index, length));
            }

            index += length;
            Advance(point, length);
        }

        (long Start, int Length) firstLine = earlierLines.FirstToTie(least, bestLine);
        if (firstLine != bestLine) Revisit(search, first, firstLine, double.NegativeInfinity);
        Revisit(search, first, bestLine, least);
        if (search.BestScore != least) throw new InvalidOperationException("The model gave two costs for one point.");
        search.Evaluations = end - first;
    }

    /// <summary>Shows the search a line's points, each under its own number, until it has seen <paramref name="least"/>.</summary>
    private void Revisit(Search search, long first, (long Start, int Length) line, double least)
    {
        int[] point = PointAt(line.Start);
        search.Evaluations = line.Start - first;
        for (int offset = 0; offset < line.Length && search.BestScore > least; offset++, point[_axis]++) search.Record(point, _model.Score(point));
    }

    [MethodImpl(AggressiveOptimization)]
    private double LeastByBlocks(int[] start, int length)
    {
        for (int lane = 1; lane < Lanes && !_allLanesLoaded; lane++) _cost.Load(lane, _model);
        _allLanesLoaded = true;
        for (int i = 0; i < start.Length; i++) new Span<double>(_block[i], Lanes).Fill(start[i]);

        double* axis = _block[_axis], offsets = Offsets, scores = BlockScores;
        T least = T.Of(double.PositiveInfinity);
        double result = double.PositiveInfinity;
        for (int done = 0; done < length; done += Lanes)
        {
            int count = Math.Min(Lanes, length - done), lane;
            T from = T.Of(start[_axis] + done);
            for (lane = 0; lane < count; lane += T.Count) T.Store(axis + lane, from + T.Load(offsets + lane));
            _cost.Score(_block[0], scores, count);
            for (lane = 0; lane + T.Count <= count; lane += T.Count) least = T.Min(least, T.Load(scores + lane));
            for (; lane < count; lane++) result = Math.Min(result, scores[lane]);
        }

        T.Store(scores, least);
        for (int lane = 0; lane < T.Count; lane++) result = Math.Min(result, scores[lane]);
        return result;
    }

    private int[] PointAt(long index)
    {
        int[] point = new int[_model.Variables.Length];
        for (int rank = 0; rank < point.Length; rank++)
        {
            Variable variable = _model.Variables[AxisOf(rank)];
            (index, long offset) = Math.DivRem(index, variable.ValueCount);
            point[AxisOf(rank)] = (int)(variable.Min + offset);
        }

        return point;
    }

    /// <summary>Moves on by no more than the rest of a line, carrying like an odometer.</summary>
    private void Advance(int[] point, int distance)
    {
        point[_axis] += distance;
        for (int rank = 0; rank + 1 < point.Length && point[AxisOf(rank)] > _model.Variables[AxisOf(rank)].Max; rank++)
        {
            point[AxisOf(rank)] = _model.Variables[AxisOf(rank)].Min;
            point[AxisOf(rank + 1)]++;
        }
    }

    private int AxisOf(int rank) => rank == 0 ? _axis : rank <= _axis ? rank - 1 : rank;
}
