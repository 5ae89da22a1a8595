namespace BatchSizingLab.Core.Formulas;

/// <summary>One value of a linked formula. Operands are the positions of earlier instructions; a variable or parameter has its row.</summary>
internal sealed record Instruction(Operation Operation, int[] Operands, double Number = 0, int Row = 0);
