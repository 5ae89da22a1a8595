using System.Text.RegularExpressions;

namespace BatchSizingLab.Tests.External;

[Slow]
public sealed class LatexTests : IDisposable
{
    private const string Latex = "pdflatex with the publishers' classes and Chinese fonts, and poppler";
    private const string Probe =
        "kpsewhich elsarticle.cls IEEEtran.cls ptmr7t.tfm CJKutf8.sty gbsnu53.tfm && command -v pdftotext";

    private static readonly string[] Classes =
        ["[12pt]{article}", "[review,12pt]{elsarticle}", "[review]{elsarticle}", "[5p,twocolumn]{elsarticle}", "[journal]{IEEEtran}"];

    private readonly Lab _lab = new();

    [Needs(Latex, Probe)]
    public void Pdflatex_compiles_the_tables_with_names_as_typed()
    {
        string everyLatinLetter = string.Concat(Enumerable.Range(0xA1, 0x180 - 0xA1).Select(code => (char)code));
        string study = $"{Studies.Awkward}\n  - {{type: exact, name: 'ρβ 北京 --- `` {everyLatinLetter}'}}\n  - {{type: random, max_evaluations: {{from: 1, to: 200}}}}";
        Lab.Batchlab("run", _lab.Write("study.yaml", study), "--out", _lab["out"]).Expect(0);
        _lab.Write("paper.tex", @"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,graphicx}\begin{document}\input{out/tables.tex}\end{document}");
        _lab.Call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex").Expect(0);
        string text = _lab.Call("pdftotext", "paper.pdf", "-").Expect(0).Output.Normalize();
        Assert.All(Studies.AwkwardNames.Take(5), name => Assert.Contains(name, text));
    }

    [Needs(Latex, Probe)]
    public void Long_and_wide_tables_fit_the_pages_of_journals_in_type_that_can_be_read()
    {
        _lab.RunWithReport(Studies.Sprawling);
        foreach (string documentClass in Classes)
        {
            string text = Compile(documentClass, @"\input{out/tables.tex}");
            Assert.DoesNotContain("U+", text);
            Assert.All(["λ", "ρ", "≤"], part => Assert.Contains(part, text));
            Assert.InRange(SmallestFigureInPoints(), 6.5, 12);
        }
    }

    [Needs(Latex, Probe)]
    public void Two_folders_have_labels_of_their_own_and_the_first_keeps_the_short_ones()
    {
        _lab.RunWithReport($"instances: [{{{Lab.Plant}}}]", "one");
        _lab.RunWithReport($"instances: [{{{Lab.Plant}}}]", "two");

        const string References = @"See \ref{tab:study-one:optimum}, \ref{tab:study-two:optimum} and \ref{tab:optimum}.";
        Assert.Contains("See 1, 3 and 1.", Compile("{article}", References + @"\input{one/tables.tex}\input{two/tables.tex}"));
    }

    [Needs(Latex, Probe)]
    public void Cyrillic_needs_no_package_and_Chinese_only_the_usual_one()
    {
        _lab.RunWithReport($"instances: [{{name: Завод 北京, {Lab.Plant}, sensitivity: true}}]");

        string text = Compile("{article}", @"\listoftables\input{out/tables.tex}", preamble: @"\usepackage{CJKutf8}");
        Assert.Contains("北京", text);
        Assert.DoesNotContain("U+", text);
        Assert.Contains("WNCYR10", _lab.Call("pdffonts", "paper.pdf").Output);

        Assert.Contains("[U+5317][U+4EAC]", Compile("{article}", @"\input{out/tables.tex}"));
    }

    public void Dispose() => _lab.Dispose();

    /// <summary>Twice, for the references. Returns the paper's text.</summary>
    private string Compile(string documentClass, string body, string preamble = "")
    {
        const string Needed = @"\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,graphicx}";
        File.Delete(_lab["paper.aux"]);
        _lab.Write("paper.tex", $@"\documentclass{documentClass}{Needed}{preamble}\begin{{document}}{body}\end{{document}}");
        _lab.Call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex").Expect(0);
        string log = _lab.Call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex").Expect(0).Output;

        Assert.DoesNotMatch("Overfull|too large|multiply.defined|undefined references", log);
        return _lab.Call("pdftotext", "paper.pdf", "-").Expect(0).Output;
    }

    /// <summary>
    /// Of the numbers with decimals, which leaves out exponents. Poppler rounds sizes, so the page is magnified.
    /// </summary>
    private double SmallestFigureInPoints()
    {
        const int Zoom = 3;
        string xml = _lab.Call("pdftohtml", "-xml", "-stdout", "-zoom", $"{Zoom}", "paper.pdf").Expect(0).Output;
        Dictionary<string, double> sizes = Regex.Matches(xml, "<fontspec id=\"(.*?)\" size=\"(.*?)\"")
            .ToDictionary(font => font.Groups[1].Value, font => double.Parse(font.Groups[2].Value) / Zoom);
        return Regex.Matches(xml, @"font=""([0-9]+)"">[^<]*[0-9]\.[0-9]").Min(text => sizes[text.Groups[1].Value]);
    }
}
