namespace BatchSizingLab.Core.Proofs;

/// <summary>A polynomial in the values of instructions. One that has grown too long to be worth comparing is null.</summary>
internal sealed class Polynomial
{
    private const int MostTerms = 24;
    private const int MostFactors = 12;

    // Coefficients are rounded, so those that agree to this share are one.
    private const double Resolution = 1e-12;

    // Sorted by their factors, which are sorted positions.
    private readonly (int[] Factors, double Coefficient)[] _terms;

    private Polynomial((int[] Factors, double Coefficient)[] terms) => _terms = terms;

    /// <summary>The same for any two that are multiples of each other.</summary>
    public string Monomials => string.Join('+', _terms.Select(term => KeyOf(term.Factors)));

    public static Polynomial OfNumber(double number) => new(number == 0 ? [] : [([], number)]);

    public static Polynomial OfValue(int position) => new([([position], 1)]);

    public static Polynomial? Sum(Polynomial? a, Polynomial? b) => a is null || b is null
        ? null
        : Collected([.. a._terms, .. b._terms]);

    public static Polynomial? Product(Polynomial? a, Polynomial? b)
    {
        if (a is null || b is null) return null;

        IEnumerable<(int[], double)> terms =
            from left in a._terms
            from right in b._terms
            select (left.Factors.Concat(right.Factors).Order().ToArray(), left.Coefficient * right.Coefficient);
        return Collected(terms);
    }

    /// <summary>What the other, of the same monomials, is multiplied by to give this one; null if no number does.</summary>
    public double? RatioTo(Polynomial other)
    {
        double[] ratios = [.. _terms.Zip(other._terms, (own, theirs) => own.Coefficient / theirs.Coefficient)];
        bool isMultiple =
            ratios.Length > 0 && ratios.All(ratio => Math.Abs(ratio - ratios[0]) < Resolution * Math.Abs(ratios[0]));
        return isMultiple ? ratios[0] : null;
    }

    private static string KeyOf(int[] factors) => string.Join('*', factors);

    private static Polynomial? Collected(IEnumerable<(int[] Factors, double Coefficient)> terms)
    {
        (int[] Factors, double Coefficient)[] collected = [.. terms
            .GroupBy(term => KeyOf(term.Factors))
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => (alike.First().Factors, Coefficient: alike.Sum(term => term.Coefficient)))
            .Where(term => term.Coefficient != 0)];
        bool isShort = collected.Length <= MostTerms && collected.All(term => term.Factors.Length <= MostFactors);
        return isShort ? new Polynomial(collected) : null;
    }
}
