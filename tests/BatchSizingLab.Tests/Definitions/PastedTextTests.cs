using System.Text;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Tests.Definitions;

public sealed class PastedTextTests : IDisposable
{
    private const string Clean = """
        replications: 2
        models:
          eoq:
            variables: {Q: {max: 500}}
            define: {H: h * Q / 2}
            cost: D / Q * A1 + H
            constraints: [Q^2 <= 90000]
        instances:
          - {name: a, model: eoq, D: 1000, A1: 50, h: 2, bounds: {Q: {min: -5}}}
        solvers:
          - enumeration
          - type: annealing
            max_evaluations: 900

        """;

    private static readonly UTF8Encoding Strict = new(false, throwOnInvalidBytes: true);

    private readonly Lab _lab = new();

    [Theory]
    [InlineData("D / Q * A1 + H", "𝐷/𝑄⋅𝐴₁+𝐻")]
    [InlineData("D / Q * A1 + H", "=D÷Q∗A₁\u200B+H")]
    [InlineData("h * Q / 2", "ℎ⋅𝑄/2")]
    [InlineData("Q^2 <=", "Q² ⩽")]
    [InlineData("{Q: {max", "{𝑄: {max")]
    [InlineData("{H: h", "{𝐻: ℎ")]
    [InlineData("D: 1000, A1: 50, h: 2, bounds: {Q", "𝐷: 1000, A₁: 50, ℎ: 2, bounds: {𝑄")]
    [InlineData("model: eoq", "model: eoq\u200B")]
    [InlineData("-5", "–5")]
    [InlineData("1000", "\u200B１０００")]
    [InlineData("\nsolvers:", "\n\u200B\nsolvers:")]
    [InlineData("    cost", "\u200B    cost")]
    public void Pasted_text_gives_the_results_of_the_clean_file(string clean, string pasted)
    {
        Assert.Contains(clean, Clean);
        _lab.Run(Clean, "clean").Expect(0);
        Assert.DoesNotContain("study.yaml", _lab.Run(Clean.Replace(clean, pasted), "pasted").Expect(0).Error);
        Assert.Equal(_lab.Results("clean"), _lab.Results("pasted"));
    }

    [Fact]
    public void A_table_may_have_pasted_titles()
    {
        _lab.Write("plants.csv", "name,𝐷,𝐴₁,ℎ\na,1000,50,2\n");
        _lab.Run(Clean, "clean").Expect(0);
        Assert.DoesNotContain("plants.csv", _lab.Run(Clean.Replace("D: 1000, A1: 50, h: 2", "file: plants.csv"), "pasted").Expect(0).Error);
        Assert.Equal(_lab.Rows("clean/runs.csv"), _lab.Rows("pasted/runs.csv"));
    }

    [Fact]
    public void Letters_that_were_always_names_stay_apart_in_a_plain_model()
    {
        _lab.Run("models: {e: {variables: {Q: {max: 9}}, cost: ℎ × Q + h}}\ninstances: [{model: e, ℎ: 10, h: 3}]\nsolvers: [enumeration]").Expect(0);
        Assert.Equal("13", _lab.Csv("out/runs.csv")[0]["cost"]);
    }

    [Theory]
    [InlineData("replications", "```yaml\nreplications", "1:1: error: this line is a Markdown code fence")]
    [InlineData("replications", "~~~\nreplications", "1:1: error: this line is a Markdown code fence")]
    [InlineData("900\n", "900\n```\n", "14:1: error: this line is a Markdown code fence")]
    [InlineData("- type", "– type", "12:3: error: an item of a list starts with a plain `-`")]
    [InlineData("    cost", "\u3000\u3000\u3000\u3000cost", "6:1: error: YAML does not allow the space U+3000")]
    [InlineData("D / Q * A1", "𝐷 / 𝑄 * 😀", "6:19: error: in `cost`, expected a number, a name or `(`, not `😀`")]
    [InlineData("h * Q", "ℎ𝑄", "to multiply, write `h * Q`")]
    [InlineData("Q^2", "Qⁿ", "write a power with `^`")]
    [InlineData(" [Q^2 <= 90000]", "\n      Q <= 300\n      H <= 900", "start each with `- `")]
    [InlineData("[Q^2 <= 90000]", "[Q <= 300; H <= 900]", "give each constraint its own line")]
    [InlineData("<= 90000", "=< 90000", "write `<=`")]
    [InlineData("cost: D", "cost: Minimize D", "without `Minimize`")]
    [InlineData("D: 1000", "D: 1000 units", "write it in digits")]
    [InlineData("name: a,", "name: a #2,", "put text that holds ` #` in quotes")]
    public void What_cannot_be_read_is_named_with_its_cause(string clean, string pasted, string message)
    {
        Assert.Contains(clean, Clean);
        Assert.Contains(message, _lab.Refusal(Clean.Replace(clean, pasted)));
    }

    [Fact]
    public void Prose_around_the_fences_adds_no_error_and_hides_none()
    {
        string error = _lab.Refusal($"Here is the file:\n\n```yaml\n{Clean.Replace("900\n", "-1\n")}```\nRun it: at once.");
        Assert.Equal(["3:1", "16:22", "17:1"], error.Split('\n').Where(line => line.Contains(": error: ")).Select(line => string.Join(':', line.Split(':')[1..3])));
    }

    [Theory]
    [InlineData("D / Q", "𝐃 / 𝐷 * D / Q", "`𝐃` and `𝐷` are both read as `D`")]
    [InlineData("replications: 2", "name: Study #2", "the name is only `Study`")]
    [InlineData(" [Q^2 <= 90000]", "\n      -Q <= 300", "8:7: warning: this dash is read as a minus")]
    [InlineData(" [Q^2 <= 90000]", "\n      – Q <= 300", "this dash is read as a minus")]
    [InlineData("name: a", "name: !new a", "`!new` is a YAML tag")]
    [InlineData("name: a", "seed: 7", "this `seed` has no effect")]
    public void What_is_not_read_as_it_looks_is_warned_of(string clean, string typed, string warning) =>
        Assert.Contains(warning, _lab.Run(Clean.Replace(clean, typed)).Expect(0).Error);

    [Fact]
    public void No_quote_or_excerpt_parts_a_character()
    {
        for (int shift = 0; shift < 2; shift++)
        {
            string line = new string('a', shift) + string.Concat(Enumerable.Repeat("😀", 150));
            var diagnostics = new Diagnostics();
            var source = new Source("file", (_, column) => (line, column));
            for (int column = 100; column < 104; column++)
                diagnostics.Error(new Place(source, 1, column), Diagnostics.Quote(line));
            string shown = string.Concat(diagnostics.Lines());
            Assert.Equal(shown, Strict.GetString(Encoding.UTF8.GetBytes(shown)));
        }
    }

    [Fact]
    public void Half_a_character_is_shown_as_its_code() => Assert.Equal(@"\ud835 𝐷 \udc37", Messages.Printable("\ud835 𝐷 \udc37"));

    [Slow]
    [Fact]
    public void The_real_program_writes_every_file_whole_for_names_beyond_the_basic_plane()
    {
        string name = string.Concat(Enumerable.Repeat("𝐷😀", 70));
        string study = Clean.Replace("name: a", $"name: {name}").Replace("- type", $"- name: x{name}\n    type").Replace("900\n", "50\n");
        Exit exit = Lab.Finish(_lab.StartTool("run", _lab.Write("study.yaml", study), "--out", "out")).Expect(0);
        Assert.Contains("never makes a move", exit.Error);
        Assert.Equal(name, _lab.Csv("out/runs.csv")[0]["instance"]);

        string[] texts = [.. Directory.GetFiles(_lab["out"], "*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) is ".csv" or ".html" or ".tex" or ".svg" or ".log")];
        Assert.All(texts.Select(File.ReadAllText).Append(exit.Output + exit.Error), text => Assert.DoesNotContain('\uFFFD', text));
    }

    public void Dispose() => _lab.Dispose();
}
