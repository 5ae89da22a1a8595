// It is public, so it keeps its namespace, though every stage of a formula throws it.
namespace BatchSizingLab.Core.Formulas;

/// <summary>A formula that cannot be read.</summary>
public sealed class FormulaException : FormatException
{
    internal FormulaException(string message, string formula, int position)
        : base(message)
    {
        Formula = formula;
        Position = position;
    }

    /// <summary>The text at fault.</summary>
    public string Formula { get; }

    /// <summary>The character at fault, counting from 0.</summary>
    public int Position { get; }
}
