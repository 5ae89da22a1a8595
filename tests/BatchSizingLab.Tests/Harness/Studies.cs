using System.Text.RegularExpressions;

namespace BatchSizingLab.Tests.Harness;

/// <summary>Experiments that several tests share.</summary>
internal static partial class Studies
{
    /// <summary>Every solver that takes both kinds of model, with draws, sweeps, materials, infeasible points and each function.</summary>
    public const string Mixed = """
        seeds: [1, 2]
        replications: 5
        models:
          bumpy:
            variables: {a: {min: -20, max: 60}, b: {max: 45}}
            define: {w: exp(a / 17) + b ^ 1.3}
            cost: w + p * ln(b + abs(a)) - 9 * sqrt(b) + floor(a / 7) ^ 2
            constraints: [a * b >= need]
        instances:
          - {name: plant, demand: 4e6, production_rate: 5e6, setup_cost: 50, order_cost: [52, 3000], product_holding_cost: 1.2, material_holding_cost: 1, shipment_size: 1000}
          - name: drawn
            count: 2
            delivery: [during-lot, continuous]
            purchasing: orders-per-run
            demand: {log_uniform: [1e3, 1e6]}
            utilization: {uniform: [0.2, 0.9]}
            shipments_per_year: 200
            setup_cost: 400
            product_holding_cost: 2
            materials: [{count: 4, order_cost: {integer: [5, 50]}, material_holding_cost: {choice: [1, 3]}}]
          - {name: own, model: bumpy, p: 2.5, need: [900, 1e6]}
        solvers:
          - {type: annealing, neighborhood: [box, single], cooling: [{type: geometric, rho: 0.5}, logarithmic], inner_iterations: 20, max_evaluations: 1500}
          - {type: genetic, max_evaluations: 400}
          - {type: descent, max_evaluations: 200}
          - {type: random, max_evaluations: 100}
        """;

    /// <summary>Real and per-item variables, a profit, and a proof that stays unfinished, under every search.</summary>
    public const string Real = """
        replications: 3
        max_boxes: 300
        models:
          jrp:
            variables: {T: {type: real, min: 0.001, max: 10}, k: {per: item, max: 9}}
            define: {Q: k * T * D}
            cost: (S + sum(s / k)) / T + sum(0.2 * Q) / 2
            constraints: [sum(Q) <= 900]
          stall:
            variables: {price: {type: real, min: 2, max: 30}, z: {type: real, min: -3, max: 3}}
            profit: 900 * price ^ -1.7 * (price - 1 - 2 * normal_loss(z) - z / 3) + sin(40 * price * z)
        instances:
          - {name: silver, model: jrp, S: [10, 30], items: {D: [1736, 656, 170], s: [1.87, 5.27, 8.19]}}
          - {name: priced, model: stall}
        solvers:
          - {type: annealing, neighborhood: [box, diagonal, single], cooling: {type: geometric, rho: 0.5}, inner_iterations: 40, max_evaluations: 1500}
          - {type: genetic, max_evaluations: 400}
          - {type: differential-evolution, population: 11, max_evaluations: 400}
          - {type: particle-swarm, population: 11, max_evaluations: 400}
          - {type: descent, max_evaluations: 400}
          - {type: random, max_evaluations: 100}
        """;

    /// <summary>Sixty plants that differ widely, for solvers of which two differ only a little.</summary>
    public const string Drawn = """
        replications: 10
        instances:
          - name: d
            count: 60
            demand: {log_uniform: [1e3, 1e7]}
            utilization: {uniform: [0.2, 0.95]}
            shipments_per_year: {log_uniform: [4, 1000]}
            setup_cost: {log_uniform: [10, 1000]}
            order_cost: {log_uniform: [10, 10000]}
            product_holding_cost: {log_uniform: [0.5, 20]}
            material_holding_cost: {log_uniform: [0.1, 10]}
        solvers: [{type: random, max_evaluations: [100, 130]}, heuristic, separate, lot-for-lot, {type: descent, max_evaluations: 40}]
        """;

    public static readonly string[] AwkwardNames = ["<script>alert(1)</script>", "a_b & 50%", "[red]", "=A1", "Łódź", "x_{1}^{2} \\ ~#$", "007"];

    /// <summary>Long, wide and unproven tables, with Greek and typeset names and a name of over 100 characters.</summary>
    public const string Sprawling = """
        reference: best-known
        replications: 1
        models:
          jrp:
            variables: {λ: {type: real, min: 0.001, max: 1}, k: {per: item, min: 1, max: 9} }
            define: {Ω: k * λ * μ, x̄: λ², ϕ: 1e9 * λ}
            cost: (S + sum(ρ / k)) / λ + sum(Ω) / 2 − ⌊√S⌋
            constraints: [Ω ≤ 1e4]
        instances:
          - name: a name that goes on for much longer than any column or any legend could hold on a single line of its own
            model: jrp
            S: [1e-7, 2e5, 3e11]
            baseline: {S: 2e5}
            sensitivity: {change: [-20%, 20%]}
            items: [{count: 40, μ: {uniform: [100, 900]}, ρ: {uniform: [5, 50]} }]
        solvers: [{type: descent, max_evaluations: [500, 1000, 2000]}]
        """;

    /// <summary>
    /// Too many instances to list. The cheapest is proven, since it has few points, and the proofs of the dearest are open.
    /// </summary>
    public const string PartlyProven = """
        max_boxes: 1
        models:
          few: {variables: {n: {max: 9}}, cost: n + c}
          waves: {variables: {x: {type: real, min: 1, max: 9}, y: {type: real, min: 1, max: 9}}, cost: c + x + sin(30 * x * y) + cos(40 * (x - y))}
        instances:
          - {name: easy, model: few, c: {from: 0, to: 29}}
          - {name: hard, model: waves, c: {from: 100, to: 129}}
        """;

    public static string Awkward => $$"""
        name: "<script>alert(1)</script>"
        replications: 6
        instances:
        {{string.Join('\n', AwkwardNames.Select((name, i) => $"  - {{name: '{name}', {Lab.Plant.Replace("order_cost: 3000", $"order_cost: {50 + 400 * i}")}}}"))}}
        solvers:
        {{string.Join('\n', AwkwardNames.Select((name, i) => $"  - {{name: '{name}', type: annealing, max_evaluations: {600 + 500 * i}}}"))}}
        """;

    public static string[] ShippedNames => [.. Directory.GetFiles(Path.Combine(Lab.Repository, "experiments"), "*.yaml").Select(Path.GetFileNameWithoutExtension).Order()];

    /// <summary>A short and a long search of a bowl whose lowest cost is <paramref name="optimum"/>, which may be a sweep.</summary>
    public static string Sphere(string optimum) => $$$"""
        replications: 30
        models:
          sphere: {variables: {x: {min: -500, max: 500}, y: {min: -500, max: 500}}, cost: (x-7)^2 + (y+3)^2 + c}
        instances: [{model: sphere, c: {{{optimum}}} }]
        solvers: [{name: tiny, type: random, max_evaluations: 3}, {name: big, type: random, max_evaluations: 3000}]
        """;

    /// <summary>Runs a shipped experiment with its report; with few draws, unless BATCHLAB_FULL_SIZE is set and asked for.</summary>
    public static Exit RunShipped(Lab lab, string name, bool mayBeFullSize = false)
    {
        lab.CopyIn(Path.Combine(Lab.Repository, "experiments"), "experiments");
        string path = lab[$"experiments/{name}.yaml"], yaml = File.ReadAllText(path);
        if ((!mayBeFullSize || Environment.GetEnvironmentVariable("BATCHLAB_FULL_SIZE") is null) && Count().IsMatch(yaml))
            File.WriteAllText(path, Replications().Replace(Count().Replace(yaml, "count: 2"), "replications: 1"));
        return Lab.Batchlab(yaml.Contains("\ntuning:") ? "tune" : "run", path, "--out", lab[name]).Expect(0);
    }

    [GeneratedRegex("count: [0-9]+")]
    private static partial Regex Count();

    [GeneratedRegex("replications: [0-9]+")]
    private static partial Regex Replications();
}
