namespace BatchSizingLab.Syntax.Text;

/// <summary>
/// The rules by which inputs are read. A result folder records its edition, so that `status`, `report` and `replay` find the
/// experiment that was run, even where a later release refuses the same file or reads it better. `run` always uses the latest.
/// </summary>
internal enum Edition
{
    /// <summary>Of folders that record none.</summary>
    First = 1,

    Second = 2,

    /// <summary>A formula that is too large to enumerate gets a proof.</summary>
    Third = 3,

    /// <summary>Of version 2.0. docs/reproducibility.md lists what it reads differently.</summary>
    Fourth = 4,

    Latest = Fourth,
}
