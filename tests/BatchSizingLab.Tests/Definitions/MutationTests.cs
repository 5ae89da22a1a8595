using System.Text;
using System.Text.RegularExpressions;
using BatchSizingLab.Definitions;
using BatchSizingLab.Planning;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Definitions;

public sealed class MutationTests : IDisposable
{
    private const int MostGroupsWalked = 50;

    private static readonly int Trials = int.Parse(Environment.GetEnvironmentVariable("BATCHLAB_MUTATIONS") ?? "2500");

    private static readonly string[] Pieces =
    [
        "[", "]", "{", "}", ",", ":", ": ", "- ", "\n", "\t", "  ", "\"", "'", "#", "&a ", "*a", "<<: ", "!", "|", ">", "?", "%", "---\n", "\0", "\u0085", "\u2028", "😀", "\\",
        "0", "-1", "1e308", "1e-320", "0.5", "3,000", ".nan", "auto", "none", "~", "[]", "{}", ";", "(", ")", "m", "name", "count", "file", "model", "materials", "{from: 1, to: 3}", "{choice: [0, 1]}",
        "𝐷", "𝑎", "ℎ", "–", "⋅", "∗", "÷", "²", "⁻", "√", "₁", "½", "⌊", "⌋", "（", "=", "\u200B", "\u2062", "\u0304", "\u3000", "\n```\n", "• ", "\"\\ud835\"", "100 200", "1,500", "1.0", " #2", "TC = ",
        "items", "real", "binary", "per: item", "profit", "sum(", "previous(", "position()", "sum(j, 1, 1e9, j)", " and ", "not ", "pi", "1/0", "1/12", "10-20", "5%", "k_1", "factor", "1e9", ".inf", "instance", "rule",
    ];

    private readonly Lab _lab = new();

    [Slow]
    [Fact]
    public void Mutated_YAML_gives_an_experiment_or_a_located_error() => Mutate("study.yaml", "defaults: &a {seed: 3}\noutput: {decimal: ','}\n" + Studies.Mixed);

    [Slow]
    [Fact]
    public void Mutated_pasted_formulas_give_an_experiment_or_a_located_error() => Mutate("study.yaml", """
        models:
          own:
            variables: {𝑄₁: {max: 90}}
            define: {𝐻: ½⋅ℎ∗𝑄₁}
            cost: =𝐷÷𝑄₁ + 𝐻² – √(min(𝑄₁, 50))
            constraints: [⌈𝑄₁/2⌉ ⩽ 40]
        instances: [{model: own, D: 1000, h: 2}]
        solvers: [random]
        """);

    [Slow]
    [Fact]
    public void Mutated_items_and_rules_give_an_experiment_or_a_located_error() => Mutate("study.yaml", """
        max_boxes: 50
        models:
          own:
            variables: {T: {type: real, min: 1/365, max: 2}, k: {per: item, max: 4}, y: {type: binary}}
            define:
              I: previous(I, 0) + k * T - D
            profit: y * pi - sum(h * I) - sum(j, 1, 3 + y, poisson_pmf(j, T))
            constraints: [I >= 0 or not y]
        instances:
          - {name: a, model: own, h: {from: 1%, to: 4%, factor: 2}, items: {name: [x, z], D: [1/2, 3]}}
          - {name: b, model: own, h: 2, items: [{count: [1, 2], D: {uniform: [1, 2]}}, {D: 1, h: 3}]}
        solvers: [descent, {type: rule, define: {r: sqrt(D)}, set: {k: round(r), T: sum(k), y: 1}}]
        """);

    [Slow]
    [Fact]
    public void Mutated_sensitivities_and_baselines_give_an_experiment_or_a_located_error() => Mutate("study.yaml", """
        models:
          one: {variables: {k: {per: item, max: 4}}, cost: sum(D / k + h * k)}
          two: {variables: {k: {per: item, max: 4}, n: {max: 3}}, cost: 'sum(D * s / k) + sum(j, 1, N, h * n)'}
        instances:
          - name: a
            model: [one, two]
            h: [1, 2]
            N: 3
            bounds: {n: {max: [1, 2]}}
            items: {name: [x, z], D: [1, 3], s: 2}
            baseline: {model: one}
            sensitivity: {change: {from: -100%, to: 50%, step: 50%}, parameters: [D, N, x.s]}
          - {name: b, Dp: 4, utilization: 0.8, Ap: 5, Ai: [3, 4], Hp: 1, Hi: 1, x: 1, sensitivity: true, baseline: {Ai: 3}}
        """);

    [Slow]
    [Fact]
    public void A_mutated_table_of_items_gives_an_experiment_or_a_located_error()
    {
        _lab.Write("study.yaml", """
            models: {own: {variables: {k: {per: item, max: 9}}, cost: sum(k * D * h) + S}}
            instances: [{file: plants.csv, model: own, h: 2, items: {file: items.csv}}]
            solvers: [random]
            """);
        _lab.Write("plants.csv", "name,S,bolt.D\np,1,\nq,2,7\n");
        Mutate("items.csv", "instance,item,D (units),h,note\np,bolt,1/12,20%,x\np,nut,300,,\nq,bolt,sqrt(2),1.5,\n");
    }

    [Slow]
    [Fact]
    public void Mutated_CSV_gives_an_experiment_or_a_located_error()
    {
        _lab.Write("study.yaml", "models: {own: {variables: {m: {max: 9}}, cost: m * x}}\ninstances: [{file: plants.csv, Hp: 2}]\nsolvers: [random]");
        Mutate("plants.csv", "name,model,Dp,Pp,Ap,a.Ai,a.Hi,x,delivery,bounds.m.max,note\np,,4e6,5e6,50,\"3,000.5\",1,1000,,50,\"a, b\"\nq,,24,36,3,20,1,,continuous,,\nr,own,,,,,,7,,,\n");
    }

    public void Dispose() => _lab.Dispose();

    private void Mutate(string file, string valid)
    {
        var random = new Random(1);
        MatchCollection words = Regex.Matches(valid, @"[\w.]+");
        int accepted = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = valid;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                Match word = words[random.Next(words.Count)];
                (int at, int length) = random.Next(2) == 0 ? (word.Index, word.Length) : (random.Next(text.Length), random.Next(3));
                if (at + length <= text.Length) text = text.Remove(at, length).Insert(at, random.Next(4) == 0 ? words[random.Next(words.Count)].Value : Pieces[random.Next(Pieces.Length)]);
            }

            _lab.Write(file, text);
            var diagnostics = new Diagnostics();
            Exception thrown = Record.Exception(() =>
            {
                if (ExperimentReader.Read(_lab["study.yaml"], diagnostics, default) is { } experiment)
                {
                    PreflightCheck.Check(experiment, diagnostics);
                    accepted += new Plan(experiment).Groups(InstanceRange.All(experiment), default).Take(MostGroupsWalked).ToList().Count > 0 ? 1 : 0;
                }
                else
                {
                    Assert.Contains(diagnostics.Lines(), line => Regex.IsMatch(line, @"\.(yaml|csv):\d+:\d+: error: "));
                }

                // Throws at half a character.
                new UTF8Encoding(false, throwOnInvalidBytes: true).GetByteCount(string.Concat(diagnostics.Lines()));
            });
            Assert.True(thrown is null, $"{thrown}\n{text}");
        }

        Assert.InRange(accepted, Trials / 100, Trials * 9 / 10);
    }
}
