using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Learns from violations which two-valued variable must be on for an amount to leave its lower bound, as y in Q ≤ M·y.
/// </summary>
internal sealed class IndicatorVariables(Search search)
{
    private const int None = -1;

    private readonly int[] _candidates = [.. Enumerable.Range(0, search.Variables.Length).Where(i => IsTwoValued(search.Variables[i]))];
    private readonly int?[] _indicatorOf = new int?[search.Variables.Length];
    private readonly double?[] _reliefAlone = new double?[search.Variables.Length];
    private int _lastFound;

    /// <summary>Whether a variable can move and could not be an indicator.</summary>
    public static bool IsAmount(Variable variable) => !variable.IsFixed && !IsTwoValued(variable);

    /// <summary>Turns an amount's indicator on or off, as the amounts that it governs need.</summary>
    public void Update(double[] point, int amount)
    {
        int found = _indicatorOf[amount] ??= Find(amount);
        if (found == None) return;

        bool isNeeded = false;
        for (int i = 0; i < point.Length; i++) isNeeded |= _indicatorOf[i] == found && point[i] > search.Variables[i].Lower;
        point[found] = isNeeded ? search.Variables[found].Upper : search.Variables[found].Lower;
    }

    private static bool IsTwoValued(Variable variable) => !variable.IsReal && variable.Upper - variable.Lower == 1;

    /// <summary>
    /// The first candidate that relieves the violation more when the amount is at its upper bound than at its lower.
    /// </summary>
    private int Find(int amount)
    {
        if (_candidates.Length == 0) return None;

        double withAmount = ViolationWithRaised(amount);
        for (int turn = 1; turn <= _candidates.Length; turn++)
        {
            int position = (_lastFound + turn) % _candidates.Length;
            int candidate = _candidates[position];
            double relief = withAmount - ViolationWithRaised(amount, candidate);
            if (!(relief > 0)) continue;

            double reliefAlone = _reliefAlone[candidate] ??= ViolationWithRaised() - ViolationWithRaised(candidate);
            if (!(relief > reliefAlone + 1e-9 * withAmount)) continue;

            _lastFound = position;
            return candidate;
        }

        return None;
    }

    /// <summary>With these variables at their upper bounds and the others at their lower. NaN once the budget is spent.</summary>
    private double ViolationWithRaised(params ReadOnlySpan<int> raised)
    {
        if (!search.CanEvaluate) return double.NaN;

        double[] point = [.. search.Variables.Select(variable => variable.Lower)];
        foreach (int index in raised) point[index] = search.Variables[index].Upper;
        return Scores.ViolationOf(search.EvaluateUnchecked(point));
    }
}
