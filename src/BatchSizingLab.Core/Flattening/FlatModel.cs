using System.Collections.Immutable;
using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Flattening;

/// <summary>One instance of a formula as single numbers. The proof, and any other engine, starts from this.</summary>
/// <param name="Layout">Its instructions, which it shares with all instances of the same shapes.</param>
/// <param name="Variables">With their bounds, one for each row of a point.</param>
/// <param name="Parameters">A value for each row that the instructions read.</param>
internal sealed record FlatModel(FormulaLayout Layout, ImmutableArray<Variable> Variables, double[] Parameters)
{
    public bool HasRealVariables { get; } = Variables.Any(variable => variable.IsReal);

    /// <summary>The same bits as compiled code gives, without the wait for it.</summary>
    public double ScoreAt(ReadOnlySpan<double> point) => Interpreter.Outputs(Layout.Score, point, Parameters)[0];
}
