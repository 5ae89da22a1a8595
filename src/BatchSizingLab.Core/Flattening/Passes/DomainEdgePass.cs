using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Makes a difference of integer variables and decimals 0 where it is only rounding, before a root, a logarithm or a division
/// takes it. In doubles 7 − 0.07·100 is −9e-16, whose root has no value and whose reciprocal is vast.
/// <see cref="ZeroSnapPass"/> does as much for real variables.
/// </summary>
internal static class DomainEdgePass
{
    // In units of the rounding that a comparison forgives, so that it covers the few terms of such a difference.
    private const double ErrorOfTerm = 5;

    /// <summary>The positions of such differences. One of whole numbers alone is exact.</summary>
    public static HashSet<int> DifferencesIn(
        IReadOnlyList<Instruction> instructions, bool[] isRealRow, bool areParametersWhole = false)
    {
        bool[] isWhole = WholeValues(instructions, areParametersWhole);
        var ofIntegers = new VariableDependence(instructions, row => !isRealRow[row]);
        var ofReals = new VariableDependence(instructions, row => isRealRow[row]);
        bool[] isUnderRoot = new bool[instructions.Count];
        bool[] isDivisor = new bool[instructions.Count];
        for (int position = instructions.Count - 1; position >= 0; position--)
        {
            Instruction instruction = instructions[position];
            if (HasEdgeAtZero(instruction, instructions)) isUnderRoot[instruction.Operands[0]] = true;
            if (instruction.Operation == Operation.Divide) isDivisor[instruction.Operands[1]] = true;
            if (instruction.Operation is not (Operation.Multiply or Operation.Divide) && !IsChoiceOrSign(instruction)) continue;

            foreach (int operand in instruction.Operands)
            {
                isUnderRoot[operand] |= isUnderRoot[position];
                isDivisor[operand] |= isDivisor[position];
            }
        }

        // Sums in divisors are everywhere, and seldom have a negative term.
        bool MayBeZero(int position) => instructions[position].Operation switch
        {
            Operation.Subtract => isUnderRoot[position] || isDivisor[position],
            Operation.Add => isUnderRoot[position],
            _ => false,
        };

        IEnumerable<int> positions = Enumerable.Range(0, instructions.Count).Where(MayBeZero);
        return [.. positions.Where(position => ofIntegers.Moves(position) && !ofReals.Moves(position) && !isWhole[position])];
    }

    /// <summary>Its series must not be nested yet.</summary>
    public static Routine Rewrite(Routine routine, bool[] isRealRow)
    {
        HashSet<int> differences = DifferencesIn(routine.Instructions, isRealRow);
        return differences.Count == 0 ? routine : ZeroSnapPass.SnapToZero(routine, differences.Contains, ErrorOfDifference);
    }

    /// <summary>A term that is a whole number has no error.</summary>
    private static int ErrorOfDifference(InstructionGraph graph, int[] terms)
    {
        int[] errors = Array.ConvertAll(terms, term => graph.Add(Operation.ErrorOfRounded, term, graph.Number(0)));
        return graph.Add(Operation.Multiply, graph.Number(ErrorOfTerm), graph.Add(Operation.Add, errors));
    }

    /// <summary>Only values that no real variable moves are asked about, so every variable counts as whole.</summary>
    private static bool[] WholeValues(IReadOnlyList<Instruction> instructions, bool areParametersWhole)
    {
        bool[] isWhole = new bool[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            isWhole[position] = instruction.Operation switch
            {
                Operation.Variable => true,
                Operation.Parameter => areParametersWhole,
                _ => instruction.IsWhole(isWhole),
            };
        }

        return isWhole;
    }

    private static bool IsChoiceOrSign(Instruction instruction) =>
        instruction.Operation == Operation.Negate || instruction.Operator.LinearForm == LinearForm.Piecewise;

    private static bool HasEdgeAtZero(Instruction instruction, IReadOnlyList<Instruction> instructions)
    {
        if (instruction.Operation != Operation.Power) return instruction.Operator.Curve?.Domain.Low == 0;

        Instruction exponent = instructions[instruction.Operands[1]];
        return exponent is not { Operation: Operation.Number, Number: >= 0 } || !double.IsInteger(exponent.Number);
    }
}
