using BatchSizingLab.Definitions;
using BatchSizingLab.Syntax.Text;
using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Definitions;

/// <summary>
/// An accent may be part of its letter (NFC), or a character of its own after it (NFD), as macOS and PDFs give it.
/// </summary>
public sealed class AccentTests : IDisposable
{
    private const string Composed = "\u00E9\u1EAD\uD55C";
    private const string Decomposed = "e\u0301a\u0323\u0302\u1112\u1161\u11AB";

    // Each @ is the same word, in one form or the other.
    private const string Files = """
        replications: 2
        models:
          m@:
            variables: {k@: {per: item, min: 1, max: 30}}
            define: {lot@: k@ * h@}
            cost: sum(lot@ + K@ / k@)
        instances:
          - {name: shop@, model: m@, h@: 2, bounds: {k@: {max: 20}}, items: {file: items.csv}, sensitivity: {parameters: [b@.K@]}}
        solvers: [{type: descent, max_evaluations: 9, start: {k@_b@: 3, k@_nut: 4}}]
        ---
        instance,name,K@
        shop@,b@,50
        shop@,nut,200
        """;

    private readonly Lab _lab = new();

    [Slow]
    [Fact]
    public void A_name_matches_in_any_place_whichever_form_it_has_there()
    {
        string[] parts = Files.Split('@');
        for (int odd = 1; odd < parts.Length; odd++)
        {
            (string usual, string other) = odd % 2 == 0 ? (Composed, Decomposed) : (Decomposed, Composed);
            string mixed = string.Join(usual, parts[..odd]) + other + string.Join(usual, parts[odd..]);
            Assert.DoesNotContain("warning", Run(mixed, $"out{odd}").Expect(0).Error);

            // 2·5 + 50/5 and 2·10 + 200/10.
            Assert.Equal("60", _lab.Csv($"out{odd}/instances.csv").Single()["reference_cost"]);
        }
    }

    [Theory]
    [InlineData(Composed, Decomposed)]
    [InlineData(Decomposed, Composed)]
    public void The_content_of_a_file_that_was_accepted_stays(string ofFirstModel, string ofSecond)
    {
        string Model(string word) => $"{{variables: {{k: {{min: 1, max: 9}}}}, cost: k + {word} / k}}";
        string path = _lab.Write("study.yaml", $$"""
            instances: [{name: {{ofSecond}}, model: a, {{ofFirstModel}}: 4}, {model: b, {{ofSecond}}: {uniform: [1, 9]} }]
            models: {a: {{Model(ofFirstModel)}}, b: {{Model(ofSecond)}} }
            """);
        UInt128[] Contents(Edition edition) =>
            ExperimentReader.Read(path, new Diagnostics { Edition = edition }, default)
                .Instances.All().Select(one => one.Content).ToArray();

        Assert.Equal(Contents(Edition.Third), Contents(Edition.Latest));
    }

    [Fact]
    public void Two_forms_of_one_name_are_a_repeat_and_a_path_stays_as_typed()
    {
        _lab.Write($"{Decomposed}.csv", $"name,K\n{Composed},1\n{Decomposed},2");
        string error = _lab.Refusal($$"""
            models: {f: {variables: {k: {per: item} }, cost: sum(k + K / k)} }
            instances: [{name: {{Composed}}, model: f, items: {file: {{Decomposed}}.csv} }]
            """);
        Assert.Contains($"the name `{Composed}` is taken", error);
    }

    [Needs("Python", HasPython)]
    public void The_canonical_form_is_that_of_Python_for_every_character_of_Unicode_3_and_for_mixed_marks()
    {
        const string Script = """
            import random, unicodedata as u
            random.seed(1)
            known = [chr(c) for c in range(0xA0, 0x30000) if u.ucd_3_2_0.category(chr(c))[0] in "LM"]
            marks = [c for c in known if u.combining(c)]
            texts = known + [random.choice(known[:900]) + "".join(random.sample(marks, 3)) for _ in range(3000)]
            with open("forms", "w", encoding="utf-8") as file:
                for text in texts: print(text, u.normalize("NFD", text), file=file)
            """;
        _lab.Call(Python, "-c", Script).Expect(0);
        string[][] pairs = [.. _lab.Notes("forms").Select(line => line.Split(' '))];
        Assert.InRange(pairs.Count(pair => pair[0] != pair[1]), 14_000, 20_000);
        Assert.DoesNotContain(pairs, pair => CanonicalForm.Of(pair[0]) != pair[1]);
    }

    public void Dispose() => _lab.Dispose();

    private Exit Run(string files, string output)
    {
        string[] texts = files.Split("---\n");
        _lab.Write("items.csv", texts[1]);
        return _lab.Run(texts[0], output);
    }
}
