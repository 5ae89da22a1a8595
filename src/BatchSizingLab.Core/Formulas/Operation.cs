namespace BatchSizingLab.Core.Formulas;

/// <summary>
/// All that a formula can do. Each one that is left after linking and computes a value is the method of the same name
/// in <see cref="Arithmetic{T}"/>.
/// </summary>
internal enum Operation
{
    // These names are part of an instance's content, and so of its random stream: never rename one.
    Number, Name, Index, Position,

    Negate, Sqrt, Exp, Ln, Abs, Floor, Ceil, Round, Log2, Log10, Sin, Cos, Not,
    NormalPdf, NormalCdf, NormalInv, NormalLoss,
    ExpRel, ExpRel2, LnRel, LnRel2,
    Sum, Product, Largest, Smallest, RunningSum,

    Add, Subtract, Multiply, Divide, Power, Min, Max, Mod, RoundTo, Gcd, Lcm, And, Or,
    PoissonPmf, PoissonCdf, PoissonLoss, Previous,
    Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual,

    If, Series,

    // Made only when formulas are linked.
    Variable, Parameter, Alias, Violation, Score,
    Snap, SnapToWhole, DoubtOfRounded, DoubtOfChosen, DoubtOfExponent, RelativeDoubt,

    // Made only for a proof: `a < b` with nothing forgiven, which says what a min, max or abs takes.
    Below,
}
