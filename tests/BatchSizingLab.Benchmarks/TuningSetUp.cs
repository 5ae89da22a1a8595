using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Solvers;

namespace BatchSizingLab.Benchmarks;

/// <summary>One tuning problem, in the terms of each tuner.</summary>
internal sealed record TuningSetUp
{
    public static readonly TuningSetUp Annealing = new()
    {
        Title = "annealing on plants with 10 materials",
        Instances = (count, seed) => $$$"""
            reference: exact
            instances:
              - name: plant
                count: {{{count}}}
                seed: {{{seed}}}
                demand: {log_uniform: [1e5, 1e7]}
                utilization: {uniform: [0.2, 0.95]}
                shipments_per_year: {log_uniform: [250, 4000]}
                setup_cost: {log_uniform: [50, 1000]}
                product_holding_cost: {log_uniform: [1, 20]}
                bounds: {m: {max: 1000}, n: {max: 300}}
                materials:
                  - {name: part, count: 10, order_cost: {log_uniform: [50, 5000]}, material_holding_cost: {log_uniform: [0.05, 2]}}
            """,
        Fixed = "type: annealing",
        Drawn = "neighborhood: {choice: [box, diagonal, single]}, range: {log_uniform: [1, 100]}, initial_temperature: {log_uniform: [0.1, 1e7]}, "
            + "inner_iterations: {log_uniform: [1, 1000]}, "
            + "cooling: [{type: lundy-mees, beta: {log_uniform: [1e-6, 10]}}, {type: geometric, rho: {uniform: [0.5, 0.999]}}, linear, logarithmic]",
        Parameters = """
            neighborhood "" c (box, diagonal, single)
            cooling "" c (lundy-mees, geometric, linear, logarithmic)
            range "" i,log (1, 100) | neighborhood %in% c("box", "single")
            initial_temperature "" r,log (0.1, 10000000)
            inner_iterations "" i,log (1, 1000)
            beta "" r,log (0.000001, 10) | cooling %in% c("lundy-mees")
            rho "" r (0.5, 0.999) | cooling %in% c("geometric")
            """,
        ModelOf = PlantOf,
        SolverOf = AnnealerOf,
    };

    public static readonly TuningSetUp Evolution = new()
    {
        Title = "differential evolution on 8 items with backorders and a shared store, 16 real variables",
        Instances = (count, seed) => $$$"""
            models:
              shop:
                variables:
                  Q: {type: real, per: item, min: 1, max: 5000}
                  x: {type: real, per: item, min: 0, max: 1}
                cost: {{{ShopCost}}}
                constraints:
                  - {{{ShopLimit}}}
            instances:
              - name: shop
                model: shop
                count: {{{count}}}
                seed: {{{seed}}}
                room: {log_uniform: [500, 5000]}
                items:
                  - {name: item, count: {{{ShopItems}}}, D: {log_uniform: [100, 1e4]}, K: {log_uniform: [10, 500]}, h: {log_uniform: [0.5, 10]}, p: {log_uniform: [1, 50]}}
            """,
        Fixed = $"type: differential-evolution, max_evaluations: {ShopEvaluations}",
        Drawn = "population: {log_uniform: [4, 200]}, differential_weight: {uniform: [0.1, 1.5]}, crossover_rate: {uniform: [0, 1]}, crossover: [exponential, binomial]",
        Parameters = """
            population "" i,log (4, 200)
            differential_weight "" r (0.1, 1.5)
            crossover_rate "" r (0, 1)
            crossover "" c (exponential, binomial)
            """,
        ModelOf = ShopOf,
        SolverOf = settings => new DifferentialEvolutionSolver(ShopEvaluations)
        {
            Population = int.Parse(settings["population"]),
            DifferentialWeight = double.Parse(settings["differential_weight"]),
            CrossoverRate = double.Parse(settings["crossover_rate"]),
            Crossover = Enum.Parse<Crossover>(settings["crossover"], ignoreCase: true),
        },
    };

    private const string ShopCost = "sum(K * D / Q + Q / 2 * (h * (1 - x)^2 + p * x^2))";
    private const string ShopLimit = "sum(Q * (1 - x)) <= room";
    private const int ShopItems = 8;
    private const int ShopEvaluations = 10_000;

    public required string Title { get; init; }

    /// <summary>An experiment file without its solvers, from the count and the seed of its instances.</summary>
    public required Func<int, int, string> Instances { get; init; }

    /// <summary>The keys of the solver's entry that are not tuned.</summary>
    public required string Fixed { get; init; }

    /// <summary>The space, as more keys of that entry.</summary>
    public required string Drawn { get; init; }

    /// <summary>The same space in irace's notation, which tune.py reads too.</summary>
    public required string Parameters { get; init; }

    /// <summary>From a row of instances.csv, by the columns' titles.</summary>
    public required Func<Func<string, double>, Model> ModelOf { get; init; }

    public required Func<IReadOnlyDictionary<string, string>, Solver> SolverOf { get; init; }

    /// <summary>The entry under `solvers` for a peer's winner.</summary>
    public string EntryOf(string name, IReadOnlyDictionary<string, string> settings)
    {
        string[] ofSchedule = ["cooling", "beta", "rho"];
        List<string> fields = [$"name: {name}", Fixed, .. settings.Keys.Except(ofSchedule).Select(Field)];
        if (settings.TryGetValue("cooling", out string? schedule))
            fields.Add($"cooling: {{{string.Join(", ", ofSchedule.Skip(1).Where(settings.ContainsKey).Select(Field).Prepend($"type: {schedule}"))}}}");
        return $"  - {{{string.Join(", ", fields)}}}\n";

        string Field(string key) => $"{key}: {settings[key]}";
    }

    private static LotSizingModel PlantOf(Func<string, double> cell)
    {
        var plant = new Plant
        {
            Demand = cell("demand"),
            ProductionRate = cell("production_rate"),
            ShipmentSize = cell("shipment_size"),
            SetupCost = cell("setup_cost"),
            HoldingCost = cell("product_holding_cost"),
            ShipmentBounds = new Bounds(1, 1000),
            CountBounds = new Bounds(1, 300),
        };
        return new LotSizingModel(plant, [.. Enumerable.Range(1, 10).Select(i => new Material(cell($"part_{i}.order_cost"), cell($"part_{i}.material_holding_cost")))]);
    }

    private static FormulaModel ShopOf(Func<string, double> cell)
    {
        string[] names = [.. Enumerable.Range(1, ShopItems).Select(i => $"item_{i}")];
        string[] perItem = ["D", "K", "h", "p"];
        var items = new Items(names)
        {
            Variables = ["Q", "x"],
            Parameters = perItem.ToDictionary(parameter => parameter, parameter => Array.ConvertAll(names, name => cell($"{name}.{parameter}"))),
        };
        var formula = new Formula(["Q", "x"], ShopCost, constraints: [ShopLimit]);
        return FormulaModel.Create(formula, [Variable.Real("Q", 1, 5000), Variable.Real("x", 0, 1)], new Dictionary<string, double> { ["room"] = cell("room") }, items);
    }

    private static AnnealingSolver AnnealerOf(IReadOnlyDictionary<string, string> settings)
    {
        long inner = long.Parse(settings["inner_iterations"]);
        return new AnnealingSolver(Solver.DefaultBudget)
        {
            Neighborhood = settings["neighborhood"] switch { "box" => Neighborhood.Box, "diagonal" => Neighborhood.Diagonal, _ => Neighborhood.SingleVariable },
            Range = settings.TryGetValue("range", out string? range) ? int.Parse(range) : null,
            InitialTemperature = double.Parse(settings["initial_temperature"]),
            InnerIterations = inner,
            Cooling = settings["cooling"] switch
            {
                "lundy-mees" => new LundyMeesCooling(double.Parse(settings["beta"])),
                "geometric" => new GeometricCooling(double.Parse(settings["rho"])),
                "linear" =>
                    new LinearCooling((long)AnnealingBudget.Stages(Solver.DefaultBudget, inner, null, samplesTemperature: false)),
                _ => new LogarithmicCooling(),
            },
        };
    }
}
