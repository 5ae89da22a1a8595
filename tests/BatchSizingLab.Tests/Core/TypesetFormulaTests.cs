using System.Text;
using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Tests.Core;

public class TypesetFormulaTests
{
    [Theory]
    [InlineData("𝐷/𝑥 + 𝐀 * 𝛼", "D/x + A * α")]
    [InlineData("x – 1 — 2 ‐ 3 ‑ 4 －5", "x - 1 - 2 - 3 - 4 - 5")]
    [InlineData("x ⋅ 2 ∗ 3 ∙ 4 ⨯ 5\u2062a", "x * 2 * 3 * 4 * 5 * a")]
    [InlineData("x ÷ 2 ∕ 3 ⁄ 4", "x / 2 / 3 / 4")]
    [InlineData("-x² + 10³ + (x + 1)¹² + x⁻¹ + 2^x²", "-x^2 + 10^3 + (x + 1)^12 + x^-1 + 2^x^2")]
    [InlineData("√(2 * x) + √x * a + √(x - a)²", "sqrt(2 * x) + sqrt(x) * a + sqrt((x - a)^2)")]
    [InlineData("∜x + ½ * x", "x^0.25 + 0.5 * x")]
    [InlineData("A₁ * x + A₁₂²", "A1 * x + A12^2")]
    [InlineData(" = x + 1", "x + 1")]
    [InlineData("\uFEFFx\u200B + de\u00ADmand\u200E * 1\u200B0", "x + demand * 10")]
    [InlineData("𝑚𝑖𝑛\u2061(𝑥, 𝟐) + ln\u2061〖x + 1〗", "min(x, 2) + ln(x + 1)")]
    [InlineData("（x＋１２）＊1e–3", "(x + 12) * 1e-3")]
    [InlineData("⌊x / 2⌋ + ⌈x / 3⌉", "floor(x / 2) + ceil(x / 3)")]
    [InlineData("(x ⩽ 1) + (x ≧ 2) + (x ≠ 3)", "(x <= 1) + (x >= 2) + (x != 3)")]
    public void A_typeset_formula_has_the_content_of_the_plain_one(string typeset, string plain) =>
        Assert.Equal(new Formula(["x"], plain).Parsed.CanonicalText(), new Formula(["𝑥"], typeset).Parsed.CanonicalText());

    [Theory]
    [InlineData("ℎ")]
    [InlineData("Dₚ")]
    [InlineData("xⁿ")]
    [InlineData("Ａ１")]
    [InlineData("\u00B5")]
    [InlineData("Q\u0304")]
    public void A_name_of_letters_keeps_its_spelling(string name) =>
        Assert.Equal([name, "h"], new Formula(["x"], $"{name} * x + h").Parameters.ToArray());

    [Fact]
    public void A_model_takes_its_values_under_either_spelling()
    {
        var formula = new Formula(["𝑄"], "𝐷/𝑄 + ℎ⋅𝑄");
        var model = new FormulaModel(formula, new Dictionary<string, Bounds> { ["𝑄"] = new(1, 9) }, new Dictionary<string, double> { ["D"] = 12, ["h"] = 5 });
        Assert.Equal(16, model.Cost([2]));
    }

    [Fact]
    public void The_library_still_takes_what_the_tool_warns_of()
    {
        Assert.Equal(new Formula(["x"], "min(x, 1, 500)").Parsed.CanonicalText(), new Formula(["x"], "min(x, 1,500)").Parsed.CanonicalText());
        Assert.Equal(new Formula(["x"], "(TC == x)").Parsed.CanonicalText(), new Formula(["x"], "TC = x").Parsed.CanonicalText());
    }

    /// <summary>The plain letters are Unicode's decompositions, from Python's unicodedata.</summary>
    [Theory]
    [InlineData("𝐀𝐳𝐴𝑧𝒜𝔷𝕏𝖠𝙰𝚣", "AzAzAzXAAz")]
    [InlineData("𝚨𝛀𝛂𝛚𝛥𝜆𝜌𝜔𝞨𝟉", "ΑΩαωΔλρωΩϖ")]
    [InlineData("𝟎𝟗𝟘𝟿", "0909")]
    [InlineData("ℎℒℝⅆＱₚᵢ₇", "hLRdQpi7")]
    public void Styled_letters_are_their_plain_ones(string styled, string plain) =>
        Assert.Equal(plain, PlainCharacters.Plain(styled));

    [Fact]
    public void Every_character_gives_a_formula_or_an_error_that_holds_it_whole()
    {
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
        IEnumerable<int> codes = Enumerable.Range(0x2000, 0xC00).Concat(Enumerable.Range(0x1D3F0, 0x420));
        foreach (string text in codes.Select(code => $"𝑥 * {char.ConvertFromUtf32(code)}"))
        {
            if (Record.Exception(() => new Formula(["x"], text)) is not { } thrown) continue;

            var error = Assert.IsType<FormulaException>(thrown);
            strict.GetByteCount(error.Message + text[..error.Position]);
        }
    }
}
