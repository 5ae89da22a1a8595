using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Comparing;

/// <summary>Compares pairs of solvers on one thread. It keeps its arrays, since with millions of units fresh ones would set the peak of memory.</summary>
internal sealed class PairComparer(int mostUnits)
{
    private readonly double[] _first = new double[mostUnits];
    private readonly double[] _second = new double[mostUnits];

    public Comparison Compare(SolverStatistics a, SolverStatistics b, Metric metric)
    {
        var pairs = new Pairs(a, b);
        Score score = Count(pairs, metric);
        (double pValue, bool favorsA) = metric == Metric.Gap
            ? TestGaps(pairs)
            : (PairedTests.Sign(score.ABetter, score.BBetter), score.ABetter > score.BBetter);
        return new Comparison
        {
            Metric = metric,
            A = a,
            B = b,
            ABetter = score.ABetter,
            Ties = score.Pairs - score.ABetter - score.BBetter,
            BBetter = score.BBetter,
            A12 = score.Pairs == 0 ? null : CrossWins(pairs, metric) / score.Pairs / score.Pairs,
            PValue = score.Pairs == 0 ? null : pValue,
            FavorsA = favorsA,
        };
    }

    private static Score Count(Pairs pairs, Metric metric)
    {
        Score score = default;
        foreach ((UnitScore a, UnitScore b) in pairs)
        {
            score.Pairs++;
            if (metric.Decider(a, b) is not { } criterion) continue;
            if (criterion.Of(a) < criterion.Of(b)) score.ABetter++;
            else score.BBetter++;
        }

        return score;
    }

    /// <summary>The differences rank by what decides them: gaps lowest, then misses of 0, then all that infeasible runs decide, as ties.</summary>
    private (double PValue, bool FavorsA) TestGaps(Pairs pairs)
    {
        var ranks = new SignedRanks();
        AddDifferences(ranks, pairs, Criterion.Gap);
        AddDifferences(ranks, pairs, Criterion.MissOfZero);

        int byInfeasibility = LoadDifferences(pairs, Criterion.Infeasibility);
        int negatives = _second.Take(byInfeasibility).Count(double.IsNegative);
        ranks.AddTied(negatives, positives: byInfeasibility - negatives);
        return (ranks.PValue, ranks.LeansNegative);
    }

    private void AddDifferences(SignedRanks ranks, Pairs pairs, Criterion criterion)
    {
        int count = LoadDifferences(pairs, criterion);
        ranks.Add(_first.AsSpan(0, count), _second.AsSpan(0, count));
    }

    /// <summary>Fills the arrays with sizes and signed slacks, from the units that one criterion decides. Returns how many those are.</summary>
    private int LoadDifferences(Pairs pairs, Criterion criterion)
    {
        int count = 0;
        foreach ((UnitScore a, UnitScore b) in pairs)
        {
            if (Metric.Gap.Decider(a, b) != criterion) continue;

            double ofA = criterion.Of(a);
            double ofB = criterion.Of(b);
            _first[count] = Math.Abs(ofA - ofB);
            _second[count] = Math.CopySign(criterion.Rounding.Slack(ofA, ofB), ofA - ofB);
            count++;
        }

        return count;
    }

    /// <summary>For the unpaired A12: how often any unit of the first solver beats any of the second, ties counting half.</summary>
    private double CrossWins(Pairs pairs, Metric metric)
    {
        var first = new UnpairedFigures(_first);
        var second = new UnpairedFigures(_second);
        foreach ((UnitScore a, UnitScore b) in pairs)
        {
            first.Add(a, rival: b, metric);
            second.Add(b, rival: a, metric);
        }

        Rounding rounding = metric == Metric.Gap ? Criterion.Gap.Rounding : Criterion.Effort.Rounding;
        double amongPlain = PairedTests.CrossWins(first.Plain, second.Plain, rounding);
        double amongWorse = PairedTests.CrossWins(first.Worse, second.Worse, Criterion.MissOfZero.Rounding);
        return amongPlain + amongWorse + (double)first.Plain.Length * second.Worse.Length;
    }

    private record struct Score(int Pairs, int ABetter, int BBetter);

    /// <summary>The scores of two solvers on each unit on which both have runs.</summary>
    private readonly struct Pairs(SolverStatistics a, SolverStatistics b)
    {
        public IEnumerator<(UnitScore A, UnitScore B)> GetEnumerator()
        {
            int units = Math.Max(a.UnitCount, b.UnitCount);
            for (int unit = 0; unit < units; unit++)
            {
                UnitScore ofA = a.Unit(unit);
                UnitScore ofB = b.Unit(unit);
                if (ofA.HasRuns && ofB.HasRuns) yield return (ofA, ofB);
            }
        }
    }

    /// <summary>One figure for each of a solver's units, filled in from both ends of an array.</summary>
    private sealed class UnpairedFigures(double[] buffer)
    {
        private int _plain;
        private int _worse;

        /// <summary>Gaps, or efforts.</summary>
        public Span<double> Plain => buffer.AsSpan(0, _plain);

        /// <summary>What is worse than any gap: misses of 0, and infinity for a unit that is lost by its infeasible runs.</summary>
        public Span<double> Worse => buffer.AsSpan(buffer.Length - _worse);

        public void Add(UnitScore own, UnitScore rival, Metric metric)
        {
            bool isLostByInfeasibleRuns = own.InfeasibleShare > rival.InfeasibleShare || own.InfeasibleShare == 1;
            if (metric == Metric.Effort) AddPlain(own.Ert);
            else if (isLostByInfeasibleRuns) AddWorse(double.PositiveInfinity);
            else if (own.MeanMiss != 0) AddWorse(own.MeanMiss);
            else AddPlain(own.MeanGap);
        }

        private void AddPlain(double figure)
        {
            buffer[_plain] = figure;
            _plain++;
        }

        private void AddWorse(double figure)
        {
            _worse++;
            buffer[^_worse] = figure;
        }
    }
}
