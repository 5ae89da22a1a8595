using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Results.Reading;

/// <summary>
/// The results that one thread reads at a time: some whole instances or, where one instance has too many runs for that, a portion of it.
/// </summary>
internal sealed record Slice(InstanceRange Instances, RunRange RunRange)
{
    /// <summary>Set where several slices are portions of one instance.</summary>
    public SharedReference? Shared { get; init; }
}

/// <summary>Some of the runs on an instance: all those of a range of solvers, or a range of one solver's groups. End positions are exclusive.</summary>
internal sealed record RunRange(int FirstSolver, int EndSolver)
{
    /// <summary>Null if each solver's runs are all here.</summary>
    public (long First, long End)? Groups { get; init; }

    public bool HasWholeSolvers => Groups is null;

    /// <summary>Whether its solvers have no later runs on the instance.</summary>
    public bool EndsSolver { get; init; } = true;

    public bool StartsInstance { get; init; }

    public bool EndsInstance { get; init; }
}

/// <summary>One instance's reference, read by whichever of its slices comes first. A best-known one takes a reading of all the runs.</summary>
internal sealed class SharedReference(Instance instance)
{
    private readonly Lock _lock = new();
    private InstanceResult? _result;

    public InstanceResult Read(ResultReader reader)
    {
        lock (_lock)
        {
            _result ??= reader.Read(instance);
            return _result;
        }
    }
}
