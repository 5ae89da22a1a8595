namespace BatchSizingLab.Core.Formulas;

/// <summary>A linked value: the position of one instruction, or of one for each item.</summary>
/// <param name="Positions">In an <see cref="InstructionGraph"/>.</param>
/// <param name="Cause">The first term that gives it a value for each item; null if it is one number.</param>
internal readonly record struct IndexedValue(int[] Positions, Term? Cause)
{
    public bool IsPerItem => Cause is not null;

    /// <summary>One number is the same for every item.</summary>
    public int this[int item] => Positions[IsPerItem ? item : 0];

    public static IndexedValue One(int position) => new([position], null);
}
