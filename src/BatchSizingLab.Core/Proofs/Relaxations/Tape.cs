using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>An instruction, and what it is multiplied by in a sum.</summary>
internal readonly record struct WeightedTerm(int Position, double Weight);

/// <summary>
/// Instructions, and what is known of each over one box. Going forward gives enclosures. Going back replaces each weighted
/// instruction by its line, until only variables are weighted: a plane that lies under the weighted sum.
/// </summary>
internal sealed class Tape
{
    private readonly SeriesTape?[] _series;
    private readonly InstructionBounds _bounds;
    private LowerSum _constant;

    public Tape(Instruction[] instructions, WorkBudget work)
    {
        Instructions = instructions;
        Ranges = new Enclosure[instructions.Length];
        Values = new double[instructions.Length];
        Weights = new double[instructions.Length];
        Losses = new double[instructions.Length];
        _bounds = new InstructionBounds(Ranges, Values);
        _series = Array.ConvertAll(instructions, instruction => instruction.Body is null ? null : new SeriesTape(instruction, work));
    }

    public Instruction[] Instructions { get; }

    public Enclosure[] Ranges { get; }

    /// <summary>At the reference point.</summary>
    public double[] Values { get; }

    public double[] Weights { get; }

    /// <summary>How far each instruction's line may lie under it, times its weight.</summary>
    public double[] Losses { get; }

    /// <summary>The plane's constant so far.</summary>
    public ref LowerSum Constant => ref _constant;

    public SeriesTape SeriesAt(int position) => _series[position]!;

    /// <summary>From the ranges of its operands. A variable keeps the range that it has.</summary>
    public Enclosure Enclose(int position)
    {
        Instruction instruction = Instructions[position];
        return instruction.Operation switch
        {
            Operation.Number => Enclosure.Of(instruction.Number),
            Operation.Variable => Ranges[position],
            Operation.Series => SeriesAt(position).Enclose(Ranges),
            _ => _bounds.RangeOf(instruction),
        };
    }

    /// <summary>Starts a new plane. Weights before <paramref name="start"/> are the caller's to clear.</summary>
    public void Clear(int start, int end)
    {
        _constant = default;
        Weights.AsSpan(start..end).Clear();
        Losses.AsSpan(start..end).Clear();
    }

    /// <summary>Adds weight·value to the sum. The weight may itself be a rounded product. The value must not be NaN where it matters.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Weigh(int position, double weight)
    {
        if (weight == 0) return;

        Enclosure range = Ranges[position];
        if (!range.IsFinite || (range.IsFixed && Instructions[position].Operands.Length == 0))
        {
            _constant.AddLeast(weight, range.Low, range.High);
            if (!range.IsFixed) Losses[position] = double.PositiveInfinity;
            return;
        }

        Weights[position] += weight;
        _constant.AllowFor((Math.Abs(weight) + Math.Abs(Weights[position])) * range.Size);
    }

    /// <summary>Passes the weights of a stretch of instructions back to its variables, and to the instructions before it.</summary>
    public void Underestimate(int start, int end)
    {
        for (int position = end - 1; position >= start; position--)
        {
            double weight = Weights[position];
            Instruction instruction = Instructions[position];
            if (weight == 0 || instruction.Operation == Operation.Variable) continue;

            if (_series[position] is { } series && series.HasFixedLimits(Ranges))
            {
                Losses[position] = series.Underestimate(this, weight);
                continue;
            }

            Enclosure range = Ranges[position];
            LinearRelaxation line = instruction.Body is null
                ? _bounds.LineOf(instruction, range, weight > 0)
                : LinearRelaxation.Flat(range);
            _constant.AddLeast(weight, line.Rest.Low, line.Rest.High);
            Losses[position] = Math.Abs(weight) * line.Rest.Width;
            PassOn(line.First, weight, line.FirstSlope);
            PassOn(line.Second, weight, line.SecondSlope);
        }
    }

    /// <summary>
    /// The least of a weighted sum of instructions from <paramref name="start"/> on, by a plane through the middles of the ranges.
    /// It uses up the weights and the values.
    /// </summary>
    public double Least(int start, ReadOnlySpan<int> inputs, params ReadOnlySpan<WeightedTerm> sum)
    {
        int end = 0;
        foreach (WeightedTerm term in sum) end = Math.Max(end, term.Position + 1);
        Clear(start, end);
        Values.AsSpan(start..end).Fill(double.NaN);
        foreach (int input in inputs) Weights[input] = 0;
        foreach (WeightedTerm term in sum) Weigh(term.Position, term.Weight);
        Underestimate(start, end);

        foreach (int input in inputs) AddLeastOf(input);
        for (int position = start; position < end; position++)
        {
            if (Instructions[position].Operation == Operation.Variable) AddLeastOf(position);
        }

        return _constant.Value;
    }

    private void AddLeastOf(int position) => _constant.AddLeast(Weights[position], Ranges[position].Low, Ranges[position].High);

    [MethodImpl(AggressiveInlining)]
    private void PassOn(int position, double weight, double slope)
    {
        if (slope == 0) return;

        // A product that underflows is out by the least double, and not by a share of itself.
        const double LeastSureProduct = 1e-290;
        double product = weight * slope;
        if (Math.Abs(product) < LeastSureProduct) _constant.AllowFor(LeastSureProduct * Ranges[position].Size);
        Weigh(position, product);
    }
}
