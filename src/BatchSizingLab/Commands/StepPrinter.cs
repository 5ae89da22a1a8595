using System.Text;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Publishing;
using BatchSizingLab.Results;
using BatchSizingLab.Sheets;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>Prints each evaluation of a run as a row of CSV. Disposing of it prints the last of them.</summary>
internal sealed class StepPrinter : ISearchObserver, IDisposable
{
    private const int BytesAtOnce = 32 << 10;

    private readonly Model _model;
    private readonly CsvRows _rows;
    private readonly TextWriter _output;

    public StepPrinter(Model model, CsvDialect dialect, TextWriter output)
    {
        _model = model;
        _rows = new CsvRows(dialect, Environment.NewLine);
        _output = output;
        IEnumerable<Cell> variables = model.Variables.Select(variable => (Cell)Messages.Printable(ColumnNames.OfVariable(variable.Name)));
        _rows.AddRow(["evaluation", "temperature", .. variables, "cost", "best_cost"]);
    }

    public long Next { get; private set; } = 1;

    public void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost)
    {
        IEnumerable<Cell> point = values.ToArray().Select(value => (Cell)value);
        _rows.AddRow([evaluation, temperature, .. point, Objective.AsWritten(_model, cost), Objective.AsWritten(_model, bestCost)]);
        if (_rows.Written.Length >= BytesAtOnce) Print();
        Next++;
    }

    public void Dispose()
    {
        Print();
        _rows.Dispose();
    }

    private void Print()
    {
        string text = Encoding.UTF8.GetString(_rows.Written);
        _rows.Clear();
        _output.Write(text);
    }
}
