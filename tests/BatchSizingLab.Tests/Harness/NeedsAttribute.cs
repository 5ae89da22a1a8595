using System.Diagnostics;

namespace BatchSizingLab.Tests.Harness;

/// <summary>A test that is skipped, with the reason, unless a shell command succeeds. CI fails on any skip.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string what, string probe)
    {
        if (OperatingSystem.IsWindows() || !Succeeds(probe)) Skip = $"Needs {what}; .ci/run shows how to set it up.";
    }

    private static bool Succeeds(string probe)
    {
        using Process process = Process.Start("sh", ["-c", $"({probe}) >/dev/null 2>&1"]);
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}
