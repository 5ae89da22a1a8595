using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Solvers.Own;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Hosting;

/// <summary>An experiment file may come from anyone, so its programs and plugins run only when the command line allows them.</summary>
internal static class ProgramPermission
{
    public const string Flag = "--allow-programs";

    /// <summary>For a command that was not given the flag, before it runs or writes anything.</summary>
    /// <exception cref="UsageException">One of the solvers is a program or a plugin.</exception>
    public static void RefuseAny(IEnumerable<SolverVariant> solvers, Messages messages)
    {
        SolverVariant[] entries = [.. solvers.Where(solver => solver.Settings.Code is not null).DistinctBy(solver => solver.Settings.Code)];
        if (entries.Length == 0) return;

        foreach (SolverVariant entry in entries)
        {
            OwnCode code = entry.Settings.Code!;
            messages.Write(
                $"{entry.Place.Source.Name}:{entry.Place.Line}: the solver {Diagnostics.Quote(entry.Entry)} would {code.Action}");
        }

        throw new UsageException($"nothing was run. Such code can do whatever you can; if you trust it, add {Flag}.");
    }
}
