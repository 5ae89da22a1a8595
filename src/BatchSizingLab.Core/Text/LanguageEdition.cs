namespace BatchSizingLab.Core.Text;

/// <summary>The rules by which formulas are computed. The earlier ones serve only to reproduce stored results.</summary>
internal enum LanguageEdition
{
    /// <summary>Rounding is forgiven in proportion to a comparison's sides alone.</summary>
    First,

    /// <summary>It is forgiven in proportion to the terms.</summary>
    Second,

    /// <summary>
    /// An equality holds at the double nearest its root, no result rests on a gap between two spellings of one threshold,
    /// and `mod`, `∛` and the digits of `round` are as on paper.
    /// </summary>
    Third,

    Latest = Third,
}
