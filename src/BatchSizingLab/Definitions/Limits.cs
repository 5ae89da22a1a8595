namespace BatchSizingLab.Definitions;

/// <summary>The sizes past which an input is refused. Models and formulas have theirs in Core.</summary>
internal static class Limits
{
    public const int ExperimentBytes = 16 << 20;
    public const int TableBytes = 512 << 20;
    public const long SheetCells = 100_000_000;
    public const int YamlDepth = 64;
    public const int YamlNodes = 2_000_000;
    public const int Instances = 5_000_000;
    public const int Solvers = 100_000;
    public const long Runs = 1_000_000_000;
}
