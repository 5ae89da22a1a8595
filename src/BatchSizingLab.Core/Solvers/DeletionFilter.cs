using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Finds a few constraints of an infeasible formula that conflict. It drops constraints, first in blocks and then one by one,
/// and leaves out only those without which the rest is still proven infeasible.
/// </summary>
internal sealed class DeletionFilter(FormulaModel model, CancellationToken cancellation)
{
    private const int MostProofs = 60;

    // Boxes times the formula's size, for one proof: about a tenth of a second.
    private const long StepsOfProof = 400_000;
    private const long FewestBoxes = 50;

    private int _proofs;

    private enum Verdict { Feasible, Infeasible, Unknown }

    /// <summary>Null if the work allowed shows nothing.</summary>
    public Conflict? Run()
    {
        ParsedText[] kept = model.Formula.Parsed.ConstraintsAsWritten;
        Verdict ofAll = Decide(kept);
        if (ofAll != Verdict.Infeasible) return ofAll == Verdict.Feasible ? new Conflict([], IsIrreducible: false) : null;

        for (int block = kept.Length / 2; block > 1; block /= 2) kept = DropBlocks(kept, block).Kept;

        (kept, bool isIrreducible) = DropBlocks(kept, block: 1);
        return new Conflict([.. kept.Select(constraint => constraint.Text.Trim())], isIrreducible);
    }

    /// <summary>Also says whether each block that stays was shown to be needed.</summary>
    private (ParsedText[] Kept, bool AreAllNeeded) DropBlocks(ParsedText[] constraints, int block)
    {
        ParsedText[] kept = constraints;
        bool areAllNeeded = true;
        foreach (ParsedText[] dropped in constraints.Chunk(block))
        {
            ParsedText[] rest = [.. kept.Except(dropped)];
            Verdict verdict = Decide(rest);
            if (verdict == Verdict.Infeasible) kept = rest;
            if (verdict == Verdict.Unknown) areAllNeeded = false;
        }

        return (kept, areAllNeeded);
    }

    private Verdict Decide(ParsedText[] constraints)
    {
        if (constraints.Length == 0) return Verdict.Feasible;
        if (++_proofs > MostProofs) return Verdict.Unknown;

        var solver = new ExactSolver { MaxBoxes = Math.Max(FewestBoxes, StepsOfProof / model.Layout.Size) };
        Solution proof = solver.Solve(FeasibilityModel(constraints), cancellation: cancellation);
        if (proof.IsFeasible) return Verdict.Feasible;

        return proof.LowerBound == double.PositiveInfinity ? Verdict.Infeasible : Verdict.Unknown;
    }

    private FormulaModel FeasibilityModel(ParsedText[] constraints)
    {
        var formula =
            new Formula(model.Formula.Parsed.FeasibilityProblem(constraints)) { RealVariables = model.Formula.RealVariables };
        HashSet<string> perItem =
            [.. formula.Variables.Concat(formula.Parameters).Where(name => !model.Layout.ShapeOf(name).IsScalar)];
        return new FormulaModel(
            formula, formula.LayoutFor(model.ItemNames.Count, perItem), model.Variables, model.Parameters, model.ItemNames);
    }
}
