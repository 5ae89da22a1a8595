using System.Text.RegularExpressions;
using BatchSizingLab.Definitions;

namespace BatchSizingLab.Tests.Architecture;

/// <summary>
/// Holds the source to the picture in docs/architecture.md. Namespaces follow the folders and no using is unused,
/// so a file's usings, with any name that it qualifies, show what it depends on.
/// </summary>
public sealed class LayerTests
{
    private const string Library = "BatchSizingLab.Core";
    private const string Tool = "BatchSizingLab";

    // How formulas are computed and proven is the library's own business.
    private static readonly string[] HiddenFromTheTool =
        [.. new[] { "Proofs", "Evaluation", "Operators", "Intervals" }.Select(InLibrary)];

    private static readonly Dictionary<string, int> Depths = ReadPicture();

    private static readonly Type[] Types = [.. typeof(Solver).Assembly.GetTypes(), .. typeof(Experiment).Assembly.GetTypes()];

    [Theory]
    [InlineData(Library)]
    [InlineData(Tool)]
    public void Every_folder_is_in_the_picture_and_uses_only_those_below_it(string project)
    {
        foreach (string folder in Directory.GetDirectories(Path.Combine(Lab.Repository, "src", project)))
        {
            string layer = $"{project}.{Path.GetFileName(folder)}";
            Assert.Contains(layer, Depths.Keys);
            foreach (string file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            {
                string[] forbidden = ForbiddenUses(layer, File.ReadAllText(file));
                Assert.True(forbidden.Length == 0, $"{Path.GetFileName(file)} in {layer} uses {string.Join(", ", forbidden)}");
            }
        }
    }

    [Theory]
    [InlineData("BatchSizingLab.Core.Proofs", "using BatchSizingLab.Core.Solvers;", "BatchSizingLab.Core.Solvers")]
    [InlineData("BatchSizingLab.Core.Proofs", "Formulas.FormulaModel model;", "BatchSizingLab.Core.Formulas")]
    [InlineData("BatchSizingLab.Programs", "using BatchSizingLab.Definitions.Keys;", "BatchSizingLab.Definitions")]
    [InlineData("BatchSizingLab.Results", "using BatchSizingLab.Core.Proofs;", "BatchSizingLab.Core.Proofs")]
    public void A_use_that_points_the_wrong_way_is_found(string layer, string source, string expected) =>
        Assert.Equal([expected], ForbiddenUses(layer, source));

    [Fact]
    public void No_two_types_have_one_name()
    {
        IEnumerable<Type> ours = Types.Where(type => type.Namespace?.StartsWith(Tool, StringComparison.Ordinal) == true);
        IEnumerable<Type> declared = ours.Where(type => !type.FullName.Contains('<'));
        Assert.Empty(declared.CountBy(type => type.Name).Where(name => name.Value > 1).Select(name => name.Key));
    }

    private static string InLibrary(string folder) => $"{Library}.{folder}";

    private static string[] ForbiddenUses(string layer, string source)
    {
        bool isOfTool = !layer.StartsWith(Library, StringComparison.Ordinal);
        bool IsForbidden(string other) => Depths[other] <= Depths[layer] || (isOfTool && HiddenFromTheTool.Contains(other));

        return [.. Depths.Keys.Where(other => other != layer && IsForbidden(other) && Uses(source, other))];
    }

    private static bool Uses(string source, string layer)
    {
        if (Regex.IsMatch(source, $@"^using .*\b{Regex.Escape(layer)}[.;]", RegexOptions.Multiline)) return true;

        string folder = layer.Split('.')[^1];
        IEnumerable<string> qualified = Regex.Matches(source, $@"\b{folder}\.([\w.]+)").Select(match => $"{layer}.{match.Groups[1]}.");
        return qualified.Any(name => Types.Any(type => name.StartsWith($"{type.FullName}.", StringComparison.Ordinal)));
    }

    /// <summary>The row of each folder, from the top. A row's folders are in brackets.</summary>
    private static Dictionary<string, int> ReadPicture()
    {
        string picture = File.ReadAllText(Path.Combine(Lab.Repository, "docs", "architecture.md")).Split("```")[1];
        var depths = new Dictionary<string, int>();
        string project = Tool;
        foreach ((int row, string line) in picture.Split('\n').Index())
        {
            if (line.Contains(Library)) project = Library;
            foreach (Match folder in Regex.Matches(line, @"\[(\w+)\]")) depths.Add($"{project}.{folder.Groups[1]}", row);
        }

        return depths;
    }
}
