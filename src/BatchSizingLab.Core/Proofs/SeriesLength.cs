using System.Globalization;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Proofs;

/// <summary>Finds how long a model's series can be, anywhere within its bounds.</summary>
internal sealed class SeriesLength
{
    private double _mostTerms;

    /// <summary>Of the longest series in the cost or a constraint.</summary>
    public static double MostTerms(FlatModel model)
    {
        var length = new SeriesLength();
        length.Measure(model, model.Layout.Problem);
        return length._mostTerms;
    }

    /// <summary>Null unless a series might pass its limit.</summary>
    public static FormulaException? FindFault(FlatModel model) =>
        FindFault(model, model.Layout.Problem) ?? FindFault(model, model.Layout.FlatDefinitions);

    /// <summary>Of a routine whose series are not nested.</summary>
    public static FormulaException? FindFault(FlatModel model, Routine routine) => new SeriesLength().Measure(model, routine);

    private FormulaException? Measure(FlatModel model, Routine routine)
    {
        Instruction[] instructions = [.. Simplifier.Run(routine, model).Instructions];
        var tape = new Tape(instructions, new WorkBudget(instructions.Length, CancellationToken.None));
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            Variable? variable = instruction.Operation == Operation.Variable ? model.Variables[instruction.Row] : null;
            if (instruction.Body is not null && Measure(tape, position, termsAround: 1) is { } fault) return fault;
            tape.Ranges[position] = variable is null ? tape.Enclose(position) : new Enclosure(variable.Lower, variable.Upper);
        }

        return null;
    }

    /// <summary>Each series is checked before it is enclosed, since that takes as long as the series is.</summary>
    private FormulaException? Measure(Tape tape, int position, double termsAround)
    {
        Instruction series = tape.Instructions[position];
        Enclosure first = tape.Ranges[series.Operands[0]];
        Enclosure last = tape.Ranges[series.Operands[1]];
        double length = last.High - first.Low + 1;
        if (first.IsEmpty || last.IsEmpty || length < 1) return null;

        bool hasInnerSeries = series.Body!.Any(instruction => instruction.Body is not null);
        if (hasInnerSeries || !(termsAround * length <= Instruction.MaxSeriesTerms))
            length = Math.Min(length, ByPlane(tape, position));

        double terms = termsAround * length;
        if (!(terms <= Instruction.MaxSeriesTerms)) return TooLong(series, terms, isNested: termsAround > 1);

        _mostTerms = Math.Max(_mostTerms, terms);
        SeriesTape inner = tape.SeriesAt(position);
        foreach ((int innerPosition, Instruction instruction) in series.Body!.Index())
        {
            if (instruction.Body is not null && Measure(inner.Term, innerPosition, terms) is { } fault) return fault;
            inner.EncloseStep(innerPosition, tape.Ranges, new Enclosure(first.Low, last.High));
        }

        return null;
    }

    /// <summary>A plane sees that r + Q and r + 1 move together.</summary>
    private static double ByPlane(Tape tape, int position)
    {
        int[] limits = tape.Instructions[position].Operands;
        return Math.Floor(1 - tape.Least(0, [], new WeightedTerm(limits[0], 1), new WeightedTerm(limits[1], -1)));
    }

    private static FormulaException TooLong(Instruction series, double terms, bool isNested)
    {
        string count = terms < 1e15 ? string.Create(CultureInfo.InvariantCulture, $"{terms:N0}") : "any number of";
        string around = isNested ? " with those around it" : "";
        return series.Origin!.Error(
            $"within the variables' bounds this series may have {count} terms{around}, and the limit is 100,000; narrow its limits or those bounds");
    }
}
