using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>A least point of a linear programme, and the prices of its rows.</summary>
/// <param name="Point">Within the bounds, even if the rows cannot be met.</param>
/// <param name="Prices">Not negative.</param>
/// <param name="Contradiction">If the rows cannot be met, weights for them that show it.</param>
internal sealed record LinearSolution(double[] Point, double[] Prices, double[]? Contradiction);

/// <summary>
/// Minimises costs·x over a box, with each row·x at most its limit, by the dual simplex method on a dense tableau.
/// It need not be exact: any prices give a true bound, and these only make it a good one.
/// </summary>
internal sealed class LinearProgram
{
    private const double Negligible = 1e-11;

    // Variables are scaled to 0..1, and each row to a largest coefficient of 1. The rows' slacks follow the variables.
    private readonly int _variables;
    private readonly double[][] _tableau;
    private readonly double[] _rowScales;
    private readonly double[] _reducedCosts;
    private readonly double[] _values;
    private readonly int[] _basic;
    private readonly bool[] _isBasic;

    private LinearProgram(double[] costs, double[][] rows, double[] limits, Interval[] box)
    {
        _variables = costs.Length;
        int columns = _variables + rows.Length;
        _reducedCosts = new double[columns];
        _values = new double[columns];
        _isBasic = new bool[columns];
        for (int j = 0; j < _variables; j++)
        {
            _reducedCosts[j] = costs[j] * box[j].Width;
            _values[j] = costs[j] < 0 ? 1 : 0;
        }

        _tableau = new double[rows.Length][];
        _rowScales = new double[rows.Length];
        _basic = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++) AddRow(i, rows[i], limits[i], box);
    }

    /// <summary>Every number given must be finite.</summary>
    public static LinearSolution Solve(double[] costs, double[][] rows, double[] limits, Interval[] box)
    {
        var program = new LinearProgram(costs, rows, limits, box);
        double[]? contradiction = null;
        for (int pivots = 0; pivots < 10 + 4 * rows.Length && contradiction is null; pivots++)
        {
            if (program.MostBrokenRow() is not { } row) break;
            contradiction = program.Mend(row);
        }

        double[] point = new double[costs.Length];
        for (int j = 0; j < point.Length; j++)
        {
            double share = program._values[j];
            point[j] = share >= 1 ? box[j].High : box[j].Clamp(box[j].Low + (share > 0 ? share : 0) * box[j].Width);
        }

        return new LinearSolution(point, program.Unscaled(program._reducedCosts, sign: 1), contradiction);
    }

    private void AddRow(int i, double[] row, double limit, Interval[] box)
    {
        double[] scaled = new double[_values.Length];
        double largest = 0;
        for (int j = 0; j < _variables; j++)
        {
            scaled[j] = row[j] * box[j].Width;
            largest = Math.Max(largest, Math.Abs(scaled[j]));
            limit -= row[j] * box[j].Low + scaled[j] * _values[j];
        }

        _rowScales[i] = largest > 0 ? largest : 1;
        for (int j = 0; j < _variables; j++) scaled[j] /= _rowScales[i];

        int slack = _variables + i;
        scaled[slack] = 1;
        _tableau[i] = scaled;
        _basic[i] = slack;
        _isBasic[slack] = true;
        _values[slack] = limit / _rowScales[i];
    }

    private double UpperOf(int column) => column < _variables ? 1 : double.PositiveInfinity;

    /// <summary>How far a value is above its upper bound, or minus how far it is below 0.</summary>
    private double ExcessOf(int column) => _values[column] < 0 ? _values[column] : Math.Max(0, _values[column] - UpperOf(column));

    private int? MostBrokenRow()
    {
        int? worst = null;
        double most = 100 * Negligible;
        for (int i = 0; i < _basic.Length; i++)
        {
            double violation = Math.Abs(ExcessOf(_basic[i]));
            if (violation > most) (worst, most) = (i, violation);
        }

        return worst;
    }

    /// <summary>Moves the cheapest helpers to their other bounds, until one is enough and enters the basis. Null unless none is.</summary>
    private double[]? Mend(int row)
    {
        int leaving = _basic[row];
        double[] coefficients = _tableau[row];
        int sign = ExcessOf(leaving) > 0 ? 1 : -1;
        foreach (int column in HelpersByPrice(coefficients, sign))
        {
            double needed = ExcessOf(leaving) / coefficients[column];
            if (Math.Abs(needed) > UpperOf(column))
            {
                Move(column, _values[column] == 0 ? 1 : -1);
                continue;
            }

            Move(column, needed);
            _values[leaving] = sign > 0 ? 1 : 0;
            Pivot(row, column);
            return null;
        }

        return Unscaled(coefficients, -sign);
    }

    private IEnumerable<int> HelpersByPrice(double[] coefficients, int sign)
    {
        var helpers = new List<(double Price, double Weakness, int Column)>();
        for (int j = 0; j < coefficients.Length; j++)
        {
            double help = sign * (_values[j] == 0 ? coefficients[j] : -coefficients[j]);
            if (!_isBasic[j] && help > Negligible) helpers.Add((Math.Abs(_reducedCosts[j]) / help, -help, j));
        }

        helpers.Sort();
        return helpers.Select(helper => helper.Column);
    }

    private void Move(int column, double step)
    {
        _values[column] += step;
        for (int i = 0; i < _basic.Length; i++) _values[_basic[i]] -= _tableau[i][column] * step;
    }

    private void Pivot(int row, int column)
    {
        double[] pivotRow = _tableau[row];
        double pivot = pivotRow[column];
        for (int j = 0; j < pivotRow.Length; j++) pivotRow[j] /= pivot;
        foreach (double[] other in _tableau.Append(_reducedCosts))
        {
            double factor = other[column];
            if (other == pivotRow || factor == 0) continue;
            for (int j = 0; j < other.Length; j++) other[j] -= factor * pivotRow[j];
        }

        _isBasic[_basic[row]] = false;
        _isBasic[column] = true;
        _basic[row] = column;
    }

    /// <summary>The slacks' entries, as weights for the rows as they were given.</summary>
    private double[] Unscaled(double[] entries, int sign)
    {
        double[] weights = new double[_rowScales.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            double weight = sign * entries[_variables + i] / _rowScales[i];
            weights[i] = weight > 0 && double.IsFinite(weight) ? weight : 0;
        }

        return weights;
    }
}
