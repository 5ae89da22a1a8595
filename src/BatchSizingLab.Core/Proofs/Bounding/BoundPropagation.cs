using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Proofs;

/// <summary>Encloses every instruction over the points of a box that are feasible and could still be the best.</summary>
internal sealed class BoundPropagation(ProofProblem problem, Tape tape)
{
    // Each tightening goes back over all that comes before it, twice.
    private const int MostTighteningSteps = 2000;

    private readonly BoundTightening _tightening = new(problem, tape);
    private readonly Enclosure[] _ranges = tape.Ranges;

    // Of each decision, before it was held to anything.
    private readonly Enclosure[] _free = new Enclosure[problem.Instructions.Length];

    /// <summary>Narrows the box too. False if it has no feasible point that costs at most the cutoff.</summary>
    public bool Run(Box box, double cutoff)
    {
        ProblemBlock whole = problem.Whole;
        EncloseAfresh(whole, box, outer: null);
        foreach (int constraint in problem.Constraints) _tightening.Hold(constraint, 1);
        _tightening.Hold(problem.Cost, new Interval(double.NegativeInfinity, cutoff));
        if (!Settle(whole, box)) return false;

        Enclosure cost = _ranges[problem.Cost];
        return cost.Low < Scores.Infeasible && cost.High > -Scores.Infeasible;
    }

    /// <summary>The same for a box of one item, within what has been found of the whole. The shared ranges must be in place.</summary>
    public bool RunWithin(BoundPropagation outer, ProblemBlock item, Box box)
    {
        EncloseAfresh(item, box, outer);
        for (int position = item.Start; position < item.End; position++)
        {
            if (_tightening.IsNeeded[position] && _ranges[position].IsEmpty) return false;
        }

        bool isAnyHeld = false;
        foreach (BoxDimension dimension in item.Dimensions)
            isAnyHeld |= !dimension.IsVariable && _tightening.IsNarrowed[dimension.Position];
        return !isAnyHeld || Settle(item, box);
    }

    /// <summary>What the constraints and the decisions that are held ask of the last box, and do not get throughout it.</summary>
    public List<LinearCondition> Conditions(ProblemBlock part)
    {
        var conditions = new List<LinearCondition>();
        foreach (BoxDimension dimension in part.Dimensions)
        {
            int position = dimension.Position;
            bool isHeld = !dimension.IsVariable && _tightening.IsNeeded[position] && _tightening.IsNarrowed[position];
            if (isHeld) LinearCondition.AddAll(conditions, problem, position, _ranges[position], _free[position]);
        }

        conditions.RemoveAll(condition => !double.IsFinite(condition.SizeIn(_ranges)));
        return conditions;
    }

    private void EncloseAfresh(ProblemBlock part, Box box, BoundPropagation? outer)
    {
        _tightening.Reset(part);
        int next = 0;
        int stepsLeft = MostTighteningSteps;
        for (int position = part.Start; position < part.End; position++)
        {
            bool isDimension = next < part.Dimensions.Length && part.Dimensions[next].Position == position;
            Interval limits = isDimension ? box.Ranges[next] : Interval.All;
            bool isVariable = isDimension && part.Dimensions[next].IsVariable;
            _ranges[position] = isVariable ? Enclosure.Of(limits, mayBeNaN: false) : tape.Enclose(position);
            if (problem.MayCancel[position] && stepsLeft > 0) stepsLeft -= Tighten(part, position);
            if (isDimension) next++;
            if (isDimension) _free[position] = _ranges[position];

            bool isHeld = !isVariable && (double.IsFinite(limits.Low) || double.IsFinite(limits.High));
            if (isHeld) _tightening.Hold(position, limits);
            if (outer is not null && outer._tightening.IsNeeded[position])
                _tightening.Hold(position, outer._ranges[position].Interval);
        }
    }

    /// <summary>Encloses an instruction between two planes, and gives the steps that took. An item's are left to its own search.</summary>
    private int Tighten(ProblemBlock part, int position)
    {
        bool isLeftToItem = problem.IsOfOneItem(position) && part == problem.Whole && problem.Items.Length > 1;
        Enclosure range = _ranges[position];
        if (isLeftToItem || range.Width == 0 || !range.IsFinite) return 0;

        double least = tape.Least(part.Start, part.Inputs, new WeightedTerm(position, 1));
        double most = -tape.Least(part.Start, part.Inputs, new WeightedTerm(position, -1));
        _ranges[position] = range.Within(least, most);
        return position - part.Start;
    }

    /// <summary>Back and forward again; twice, if the first round moved a variable far.</summary>
    private bool Settle(ProblemBlock part, Box box)
    {
        for (int round = 0; round < 2; round++)
        {
            if (!_tightening.Run(part)) return false;

            bool hasMovedFar = CopyVariables(part, box);
            for (int position = part.Start; position < part.End; position++)
            {
                _ranges[position] = _ranges[position].Meet(tape.Enclose(position));
                if (_tightening.IsNeeded[position] && _ranges[position].IsEmpty) return false;
            }

            if (!hasMovedFar) break;
        }

        return true;
    }

    private bool CopyVariables(ProblemBlock part, Box box)
    {
        bool hasMovedFar = false;
        for (int i = 0; i < part.Dimensions.Length; i++)
        {
            if (!part.Dimensions[i].IsVariable) continue;

            // No variable is ever −0.
            ref Enclosure range = ref _ranges[part.Dimensions[i].Position];
            range = new Enclosure(range.Low + 0.0, range.High + 0.0);
            hasMovedFar |= range.Width < 0.8 * box.Ranges[i].Width;
            box.Ranges[i] = range.Interval;
        }

        return hasMovedFar;
    }
}
