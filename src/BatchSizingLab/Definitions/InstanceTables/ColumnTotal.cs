namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>How a value stands to the others of its column.</summary>
internal enum ColumnRelation
{
    Unrelated,

    /// <summary>It could be their mean, but would as likely be there if it were not: the column is constant, say.</summary>
    Neutral,
    Mean,
    Sum,
}

/// <summary>A relation, and the evidence that it is no chance: roughly, the odds against that as a power of ten.</summary>
internal readonly record struct RelationEvidence(ColumnRelation Relation, double Evidence = 0);

/// <summary>The sum and the mean of some of a column's numbers, to compare another with.</summary>
internal sealed class ColumnTotal
{
    private const int ValuesKept = 10;
    private const int MostDigits = 10;
    private const int DigitsOfRoundNumber = 2;
    private const double Exactly = 1e-9;
    private const double LastBits = 1e-13;
    private const double MostRounding = 0.01;
    private const double EvidenceOfDigit = 1.5;
    private const double EvidenceAgainstCenter = 1;

    // The mean of a few round numbers is seldom round itself. In a long column it settles near one.
    private const double EvidenceOfShortColumn = 1.3;

    private static readonly RelationEvidence Unrelated = new(ColumnRelation.Unrelated, Evidence: -1.5);

    private readonly List<double> _firstValues = [];
    private int _count;
    private int _positives;
    private double _sum;
    private double _min = double.PositiveInfinity;
    private double _max = double.NegativeInfinity;

    public void Add(double value)
    {
        if (_count < ValuesKept) _firstValues.Add(value);
        _count++;
        if (value > 0) _positives++;
        _sum += value;
        _min = Math.Min(_min, value);
        _max = Math.Max(_max, value);
    }

    public RelationEvidence Compare(double value)
    {
        if (_count < 2 || (value == _min && value == _max)) return new RelationEvidence(ColumnRelation.Neutral);
        if (value == 0) return Unrelated;

        double mean = _sum / _count;
        bool isNearSum = Math.Abs(value - _sum) <= MostRounding * Math.Abs(value);
        bool isNearMean = Math.Abs(value - mean) <= MostRounding * Math.Abs(value);
        if (!isNearSum && !isNearMean) return Unrelated;

        // A total may be rounded as it is shown, but not to tens.
        (int digits, double lastPlace) = DigitsOf(value);
        double miss = Math.Abs(value - (isNearSum ? _sum : mean));
        bool isExact = miss <= Exactly * Math.Abs(value);
        if (!isExact && miss > Math.Min(lastPlace, 1) / 2 * (1 + Exactly)) return Unrelated;
        if (!isExact && digits <= DigitsOfRoundNumber) return new RelationEvidence(ColumnRelation.Neutral);
        return isNearSum ? AsSum(digits) : AsMean(value, lastPlace);
    }

    /// <summary>Its significant digits, and the worth of the last of them.</summary>
    private static (int Digits, double LastPlace) DigitsOf(double value)
    {
        double size = Math.Abs(value);
        double place = Math.Pow(10, Math.Floor(Math.Log10(size)));
        int digits = 1;
        while (digits < MostDigits && Math.Abs(size - place * Math.Round(size / place)) > LastBits * size)
        {
            place /= 10;
            digits++;
        }

        return (digits, place);
    }

    /// <summary>A value is seldom as large as many others together, unless some are negative. But 1, 2, 3 is only counting.</summary>
    private RelationEvidence AsSum(int digits)
    {
        if (_positives < 2) return new RelationEvidence(ColumnRelation.Neutral);
        if (_count == 2 && Math.Abs(_max - 2 * _min) <= Exactly * _max) return new RelationEvidence(ColumnRelation.Sum);

        int terms = _min < 0 ? 0 : _positives;
        return new RelationEvidence(ColumnRelation.Sum, terms + EvidenceOfDigit * Math.Max(0, digits - DigitsOfRoundNumber));
    }

    /// <summary>Designs hold their own means: the centre between two levels, or the base case that most rows share.</summary>
    private RelationEvidence AsMean(double value, double lastPlace)
    {
        if (_firstValues.Count(other => other == value) > 1) return new RelationEvidence(ColumnRelation.Neutral);

        double evidence = Math.Log10((_max - _min) / lastPlace);
        if (_firstValues.Distinct().Count() <= 2) evidence -= EvidenceAgainstCenter;
        else if (_count <= ValuesKept) evidence += EvidenceOfShortColumn;
        return new RelationEvidence(ColumnRelation.Mean, Math.Max(0, evidence));
    }
}
