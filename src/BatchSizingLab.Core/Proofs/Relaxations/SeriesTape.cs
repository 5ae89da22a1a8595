using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>Bounds a series through a tape of its term.</summary>
internal sealed class SeriesTape(Instruction series, WorkBudget work)
{
    // While the limits vary, neighbouring terms are bounded together: in finer groups as the limits close in.
    private const int LeastGroups = 16;
    private const int MostGroups = 1000;

    // Beyond this, adding 1 to an index may not change it.
    private const double LargestIndex = 1e15;

    private readonly Instruction[] _body = series.Body!;

    public Tape Term { get; } = new(series.Body!, work);

    public bool HasFixedLimits(Enclosure[] outer)
    {
        (Enclosure first, Enclosure last) = LimitsIn(outer);
        bool isCountable = Math.Max(first.Size, last.Size) < LargestIndex && last.Low - first.Low < Instruction.MaxSeriesTerms;
        return first.IsFixed && last.IsFixed && isCountable;
    }

    public Enclosure Enclose(Enclosure[] outer)
    {
        (Enclosure first, Enclosure last) = LimitsIn(outer);
        if (first.IsEmpty || last.IsEmpty) return Enclosure.Empty;
        if (Math.Max(first.Size, last.Size) >= LargestIndex) return Enclosure.Anything;
        if (HasFixedLimits(outer)) return TermByTerm(outer, first.Low, last.Low).OrNaN(first.MayBeNaN || last.MayBeNaN);

        var total = new GroupSum();
        AddGroups(total, outer, first.Low, Math.Min(first.High - 1, last.High), isCertain: false);
        AddGroups(total, outer, first.High, last.Low, isCertain: true);
        AddGroups(total, outer, Math.Max(last.Low + 1, first.High), last.High, isCertain: false);

        double mostTerms = last.High - first.Low + 1;
        bool mayBeNaN = first.MayBeNaN || last.MayBeNaN || mostTerms > Instruction.MaxSeriesTerms;
        return total.Computed(Math.Clamp(mostTerms, 0, Instruction.MaxSeriesTerms)).OrNaN(mayBeNaN);
    }

    /// <summary>Encloses one instruction of the term, after those before it.</summary>
    public void EncloseStep(int position, Enclosure[] outer, Enclosure index) => Term.Ranges[position] = _body[position] switch
    {
        { Operation: Operation.Variable, Row: 0 } => index,
        { Operation: Operation.Variable } variable => outer[SourceOf(variable)],
        _ => Term.Enclose(position),
    };

    /// <summary>With fixed limits, passes a weight through each term to the series' operands. Gives the loss.</summary>
    public double Underestimate(Tape outer, double weight)
    {
        (Enclosure first, Enclosure last) = LimitsIn(outer.Ranges);
        double loss = 0;
        double sizeOfSum = 0;
        for (double index = first.Low; index <= last.Low; index++)
        {
            sizeOfSum += EncloseTerm(outer.Ranges, index, index).Size;
            outer.Constant.AllowFor(Math.Abs(weight) * sizeOfSum);
            EvaluateTerm(outer, index);
            Term.Clear(0, _body.Length);
            Term.Weigh(_body.Length - 1, weight);
            Term.Underestimate(0, _body.Length);
            outer.Constant.Add(Term.Constant.Value);
            for (int position = 0; position < _body.Length; position++)
            {
                loss += Term.Losses[position];
                if (_body[position] is { Operation: Operation.Variable, Row: > 0 } input) outer.Weigh(SourceOf(input), Term.Weights[position]);
            }
        }

        return loss;
    }

    private (Enclosure First, Enclosure Last) LimitsIn(Enclosure[] outer) => (outer[series.Operands[0]], outer[series.Operands[1]]);

    private int SourceOf(Instruction variable) => series.Operands[variable.Row + 1];

    private Enclosure EncloseTerm(Enclosure[] outer, double firstIndex, double lastIndex)
    {
        work.AddSeriesSteps(_body.Length);
        for (int position = 0; position < _body.Length; position++) EncloseStep(position, outer, new Enclosure(firstIndex + 0.0, lastIndex + 0.0));
        return Term.Ranges[^1];
    }

    private void EvaluateTerm(Tape outer, double index)
    {
        for (int position = 0; position < _body.Length; position++)
        {
            Instruction instruction = _body[position];
            Term.Values[position] = instruction switch
            {
                { Operation: Operation.Variable, Row: 0 } => index,
                { Operation: Operation.Variable } => outer.Values[SourceOf(instruction)],
                _ => Interpreter.Compute(instruction, Term.Values),
            };
        }
    }

    /// <summary>The same additions as at a point.</summary>
    private Enclosure TermByTerm(Enclosure[] outer, double first, double last)
    {
        Enclosure sum = Enclosure.Of(0);
        for (double index = first; index <= last; index++)
        {
            Enclosure term = EncloseTerm(outer, index, index);
            if (term.IsEmpty) return term;
            sum = Enclosures.Add(sum, term).OrNaN(sum.MayBeNaN || term.MayBeNaN);
        }

        return sum;
    }

    /// <summary>Terms that are not certain may be left out, as if they were 0.</summary>
    private void AddGroups(GroupSum total, Enclosure[] outer, double first, double last, bool isCertain)
    {
        (Enclosure firstLimit, Enclosure lastLimit) = LimitsIn(outer);
        double terms = last - first + 1;
        double groups = Math.Clamp(terms / Math.Max(1, firstLimit.Width + lastLimit.Width), LeastGroups, MostGroups);
        double length = Math.Ceiling(terms / groups);
        for (double start = first; start <= last; start += length)
        {
            double end = Math.Min(last, start + length - 1);
            Enclosure term = EncloseTerm(outer, start, end);
            total.Add(isCertain ? term : term.Hull(Enclosure.Of(0)), end - start + 1);
        }
    }

    private sealed class GroupSum
    {
        private Interval _exact = 0;

        // The sums of the negative and of the positive terms alone.
        private Interval _extremes = 0;
        private bool _mayBeNaN;
        private bool _isEmpty;

        public void Add(Enclosure term, double count)
        {
            _isEmpty |= term.IsEmpty;
            _mayBeNaN |= term.MayBeNaN || !term.IsFinite;
            _exact += count * term.Interval;
            _extremes += count * term.Interval.Hull(0);
        }

        /// <summary>With the rounding of so many additions. Terms of one sign are out by a share of their own sum.</summary>
        public Enclosure Computed(double additions)
        {
            if (_isEmpty) return Enclosure.Empty;

            double share = 2 * (additions + 1) * Interval.Rounding;
            double belowLow = share * (Math.Abs(_exact.Low) - 2 * _extremes.Low);
            double aboveHigh = share * (Math.Abs(_exact.High) + 2 * _extremes.High);
            Interval computed = _exact + new Interval(-belowLow, aboveHigh);
            bool mayOverflow = !(_extremes.Width < 1e307);
            double low = _extremes.Low > -1e307 ? computed.Low : double.NegativeInfinity;
            double high = _extremes.High < 1e307 ? computed.High : double.PositiveInfinity;
            return new Enclosure(low, high, _mayBeNaN || mayOverflow);
        }
    }
}
