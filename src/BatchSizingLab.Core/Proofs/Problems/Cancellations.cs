using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Finds the sums whose terms move together, such as exp(x) − x − 1, and that are then multiplied or bent.
/// Their enclosures are far too wide, and spoil the lines that are fitted over them.
/// </summary>
internal static class Cancellations
{
    /// <summary>For each instruction, whether it is such a sum.</summary>
    public static bool[] Find(Instruction[] instructions, bool[] matters)
    {
        // Variables share 64 bits. A chance overlap costs only time.
        ulong[] variables = new ulong[instructions.Length];
        bool[] mayCancel = new bool[instructions.Length];
        bool[] found = new bool[instructions.Length];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            bool isLinear = IsLinear(instruction, instructions);
            bool isDecision = instruction.IsComparison || instruction.Operation is Operation.If or Operation.Below;
            bool isBent = !isLinear && !isDecision && !instruction.Operator.IsOfErrorBounds;
            if (instruction.Operation == Operation.Variable) variables[position] = 1UL << instruction.Row;
            int[] sources = instruction.Operation == Operation.Snap ? instruction.Operands[..1] : instruction.Operands;
            foreach (int operand in sources)
            {
                mayCancel[position] |= isLinear && (mayCancel[operand] || (variables[position] & variables[operand]) != 0);
                variables[position] |= variables[operand];
                found[operand] |= matters[position] && isBent && mayCancel[operand];
            }
        }

        // A snap is all but its operand, whose range says whether it can act at all.
        foreach ((int position, Instruction snap) in instructions.Index().Where(pair => pair.Item.Operation == Operation.Snap))
        {
            found[snap.Operands[0]] |= found[position];
            found[position] = false;
        }

        return found;
    }

    public static bool IsLinear(Instruction instruction, Instruction[] instructions)
    {
        bool IsNumber(int operand) => instructions[instruction.Operands[operand]].Operation == Operation.Number;
        return instruction.Operator.LinearForm switch
        {
            LinearForm.Always => true,
            LinearForm.IfAFactorIsConstant => IsNumber(0) || IsNumber(1),
            LinearForm.IfDivisorIsConstant => IsNumber(1),
            _ => false,
        };
    }
}
