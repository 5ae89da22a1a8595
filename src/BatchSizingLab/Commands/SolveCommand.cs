using System.CommandLine;
using BatchSizingLab.Hosting;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab solve`.</summary>
internal static class SolveCommand
{
    public static Command Create(Invocation invocation)
    {
        var command = new Command("solve", "Solve one instance: the best policy, its cost parts, and what the heuristic would lose.");
        var options = new SolveOptions(command);
        command.SetAction(parsed => Solve(options, parsed, invocation));
        return command;
    }

    private static void Solve(SolveOptions options, ParseResult parsed, Invocation invocation)
    {
        var diagnostics = new Diagnostics();
        LotSizingModel? model = options.ReadModel(parsed, diagnostics);
        invocation.Loader.Show(diagnostics);
        if (model is not null) SolutionText.Print(model, invocation.Messages);
    }
}
