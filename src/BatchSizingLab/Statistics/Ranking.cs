namespace BatchSizingLab.Statistics;

/// <summary>Puts contestants in order by one figure after another, the lowest first. Those that tie on all share a place.</summary>
internal sealed class Ranking(int count)
{
    private readonly (double Place, double Figure)[] _keys = new (double, double)[count];
    private readonly int[] _order = new int[count];

    /// <summary>For each candidate, how many are ahead of it.</summary>
    public double[] Values { get; } = new double[count];

    /// <summary>Lets a further figure, given for each candidate, decide among those that tie so far.</summary>
    public void BreakTies(Func<int, double> figureOf, Rounding rounding)
    {
        for (int i = 0; i < count; i++)
        {
            _keys[i] = (Values[i], figureOf(i));
            _order[i] = i;
        }

        Array.Sort(_keys, _order);
        int first = 0;
        for (int i = 0; i < count; i++)
        {
            bool ties = _keys[i].Place == _keys[first].Place && rounding.Ties(_keys[i].Figure, _keys[first].Figure);
            if (!ties) first = i;
            Values[_order[i]] = first;
        }
    }
}
