using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// A search's current point, for a solver that changes one variable at a time. Each try counts and scores exactly as
/// <see cref="Search.EvaluateUnchecked"/> would, but the model may reuse the work of the variables that stay.
/// </summary>
internal sealed class CurrentPoint(Search search)
{
    private readonly double[] _point = new double[search.Variables.Length];
    private readonly MoveCost? _moves = search.Model.CreateMoveCost();

    // The last try.
    private int _variable;
    private double _value;
    private double _score;

    public ReadOnlySpan<double> Point => _point;

    public double Score { get; private set; }

    /// <summary>Goes to a point that has been evaluated already.</summary>
    public void JumpTo(ReadOnlySpan<double> values, double score)
    {
        values.CopyTo(_point);
        Score = score;
        _moves?.Rebase(values);
    }

    /// <summary>Evaluates the point with one value changed, and stays where it is. The caller keeps to the budget and the bounds.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Try(int variable, double value)
    {
        double current = _point[variable];
        _point[variable] = value;
        _score = _moves is null ? search.EvaluateUnchecked(_point) : search.RecordAt(_point, _moves.ScoreWith(variable, value));
        _point[variable] = current;
        _variable = variable;
        _value = value;
        return _score;
    }

    /// <summary>Goes to the point of the last <see cref="Try"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Accept()
    {
        _point[_variable] = _value;
        Score = _score;
        _moves?.Move(_variable, _value);
    }
}
