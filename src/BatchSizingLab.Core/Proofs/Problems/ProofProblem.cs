using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// A formula model as a proof sees it. Its instructions are in three runs: those that depend on no item's variables,
/// those that depend on one item's, item by item, and those that couple several items.
/// </summary>
internal sealed class ProofProblem
{
    private const int Shared = -1;
    private const int Coupled = int.MaxValue;

    public ProofProblem(FlatModel model)
    {
        Model = model;
        Routine simplified = Simplifier.Run(model.Layout.Problem, model);
        int[] ownersAsLinked = OwnersOf(simplified.Instructions);
        int[] order = [.. Enumerable.Range(0, ownersAsLinked.Length).OrderBy(position => ownersAsLinked[position])];
        int[] places = new int[order.Length];
        foreach ((int place, int position) in order.Index()) places[position] = place;

        Instructions = Array.ConvertAll(order, position => Moved(simplified.Instructions[position], places));
        Cost = places[simplified.Outputs[0]];
        Constraints = Array.ConvertAll(simplified.Outputs[1..], output => places[output]);
        IsWhole = new bool[Instructions.Length];
        foreach ((int position, Instruction instruction) in Instructions.Index())
        {
            bool isVariable = instruction.Operation == Operation.Variable;
            IsWhole[position] = isVariable ? !model.Variables[instruction.Row].IsReal : Simplifier.IsWhole(instruction, IsWhole);
        }

        int[] owners = Array.ConvertAll(order, position => ownersAsLinked[position]);
        bool[] matters = FindWhatMatters();
        Whole = new ProblemBlock(0, Instructions.Length, 0, [.. DimensionsAmong(matters)], []);
        MayCancel = Cancellations.Find(Instructions, matters);
        SharedEnd = owners.Count(owner => owner == Shared);
        CoupledStart = owners.Count(owner => owner != Coupled);
        Items = [.. Enumerable.Range(SharedEnd, CoupledStart - SharedEnd).GroupBy(position => owners[position]).Select(PartOf)];
    }

    public FlatModel Model { get; }

    public Instruction[] Instructions { get; }

    /// <summary>For each instruction, whether it gives only whole numbers.</summary>
    public bool[] IsWhole { get; }

    /// <summary>For each instruction, whether planes are likely to enclose it much better than its operands do.</summary>
    public bool[] MayCancel { get; }

    public int Cost { get; }

    /// <summary>Each must be 1.</summary>
    public int[] Constraints { get; }

    public ProblemBlock Whole { get; }

    /// <summary>Those that have variables of their own.</summary>
    public ProblemBlock[] Items { get; }

    public int SharedEnd { get; }

    public int CoupledStart { get; }

    /// <summary>Whether an instruction depends on the variables of exactly one item.</summary>
    public bool IsOfOneItem(int position) => position >= SharedEnd && position < CoupledStart;

    /// <summary>Every variable within its bounds, and every decision open.</summary>
    public Box Bounds()
    {
        Interval RangeOf(BoxDimension dimension) =>
            dimension.IsVariable ? new Interval(Model.Variables[dimension.Row].Lower, Model.Variables[dimension.Row].Upper) : Interval.All;

        return new Box(Array.ConvertAll(Whole.Dimensions, RangeOf));
    }

    private static Instruction Moved(Instruction instruction, int[] places) =>
        instruction with { Operands = Array.ConvertAll(instruction.Operands, operand => places[operand]) };

    private int[] OwnersOf(IReadOnlyList<Instruction> instructions)
    {
        int[] owners = new int[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            int owner = instruction.Operation == Operation.Variable ? Model.Layout.ItemOfVariable[instruction.Row] : Shared;
            foreach (int other in instruction.Operands.Select(operand => owners[operand]))
            {
                if (other != Shared && other != owner) owner = owner == Shared ? other : Coupled;
            }

            owners[position] = owner;
        }

        return owners;
    }

    /// <summary>All but what serves only an error bound, which is not worth any effort.</summary>
    private bool[] FindWhatMatters()
    {
        bool[] matters = new bool[Instructions.Length];
        foreach (int output in Constraints.Append(Cost)) matters[output] = true;
        for (int position = Instructions.Length - 1; position >= 0; position--)
        {
            Instruction instruction = Instructions[position];
            bool endsInErrorBound = instruction.Operation is Operation.Snap or Operation.SnapToWhole;
            foreach (int operand in endsInErrorBound ? instruction.Operands[..^1] : instruction.Operands) matters[operand] |= matters[position];
        }

        return matters;
    }

    private IEnumerable<BoxDimension> DimensionsAmong(bool[] matters)
    {
        foreach ((int position, Instruction instruction) in Instructions.Index())
        {
            bool isDecision = instruction.IsComparison || instruction.Operation is Operation.Floor or Operation.Ceil or Operation.Below;
            if (instruction.Operation == Operation.Variable) yield return new BoxDimension(position, instruction.Row, IsWhole[position]);
            else if (isDecision && matters[position]) yield return new BoxDimension(position, Row: -1, IsWhole: true);
        }
    }

    private ProblemBlock PartOf(IEnumerable<int> positions)
    {
        int start = positions.First();
        int end = positions.Last() + 1;
        int first = Array.FindIndex(Whole.Dimensions, dimension => dimension.Position >= start);
        BoxDimension[] dimensions = [.. Whole.Dimensions.Skip(first).TakeWhile(dimension => dimension.Position < end)];
        IEnumerable<int> earlier = Instructions[start..end].SelectMany(instruction => instruction.Operands).Where(operand => operand < start);
        return new ProblemBlock(start, end, first, dimensions, [.. earlier.Distinct().Where(input => Instructions[input].Operation != Operation.Number)]);
    }
}
