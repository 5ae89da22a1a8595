using System.Text.RegularExpressions;

namespace BatchSizingLab.Tests.Docs;

/// <summary>Follows docs/tutorial.md from top to bottom, as its reader would.</summary>
public sealed class TutorialTests : IDisposable
{
    public static readonly string Page = Path.Combine(Lab.Repository, "docs", "tutorial.md");

    private readonly Lab _lab = new();

    [Slow]
    [Needs("Python and LaTeX", "python3 --version && kpsewhich booktabs.sty && pdftotext -v")]
    public void Its_commands_run_without_a_warning_and_print_its_figures()
    {
        _lab.WriteProgram("batchlab", $"exec dotnet '{Lab.Tool}' \"$@\"");
        string output = "";
        int excerpts = 0;
        foreach (Match block in Regex.Matches(File.ReadAllText(Page), "```([a-z]+)\n(.*?)```", RegexOptions.Singleline))
        {
            string text = block.Groups[2].Value;
            switch (block.Groups[1].Value)
            {
                case "sh":
                    output = Follow(text);
                    break;
                case "text":
                    Assert.All(text.Split("...\n"), excerpt => Assert.True(output.Contains(excerpt), $"{excerpt}\nis not in\n{output}"));
                    excerpts++;
                    break;
                default:
                    Type(text);
                    break;
            }
        }

        Assert.Equal(4, excerpts);
        string paper = _lab.Call("pdftotext", "paper.pdf", "-").Expect(0).Output;
        Assert.All(["218.25", "154.33", "218.69", _lab.Csv("results/compare/solvers.csv")[0]["spread"]], figure => Assert.Contains(figure, paper));
    }

    public void Dispose() => _lab.Dispose();

    private string Follow(string command)
    {
        Exit exit = Lab.Finish(_lab.Start("sh", ["-c", $"exec </dev/null; {command}"], _lab.OwnProgramsFirst)).Expect(0);
        Assert.DoesNotContain("warning:", exit.Error);
        return exit.Output;
    }

    /// <summary>A listing's first line names its file, and says if it goes at the end.</summary>
    private void Type(string listing)
    {
        Match heading = Regex.Match(listing, @"^[#%] ([\w.]+)(, at its end)?\n");
        string path = _lab[heading.Groups[1].Value];
        Assert.Equal(heading.Groups[2].Success, File.Exists(path));
        File.AppendAllText(path, listing);
    }
}
