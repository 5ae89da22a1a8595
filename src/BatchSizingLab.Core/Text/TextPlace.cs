namespace BatchSizingLab.Core.Text;

/// <summary>A character of a formula as it was typed, counting from 0.</summary>
internal sealed record TextPlace(string Text, int Position)
{
    public FormulaException Error(string message) => new(message, Text, Position);
}
