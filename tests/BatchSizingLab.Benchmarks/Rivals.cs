using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Solvers;

namespace BatchSizingLab.Benchmarks;

/// <summary>Our searches beside pagmo's and SciPy's, on the same plants and budget. Each is timed only while it solves, in CPU time.</summary>
internal sealed class Rivals(Workbench bench)
{
    private const int Budget = 100_000;
    private const int Plants = 12;

    // SciPy takes seconds for a run, so it makes one on each plant.
    private const int Replications = 8;

    private static readonly string[] OfPagmo = ["sga", "de", "pso", "simulated_annealing"];

    /// <summary>At their defaults; annealing as in experiments/many-materials.yaml. Some have a counterpart in pagmo.</summary>
    private static readonly (string Name, Solver Solver, string? Counterpart)[] Ours =
    [
        ("adaptive-annealing", new AdaptiveAnnealingSolver(Budget), null),
        ("annealing, single", new AnnealingSolver(Budget) { Neighborhood = Neighborhood.SingleVariable, Cooling = new GeometricCooling(0.97) }, null),
        ("descent", new DescentSolver(Budget), null),
        ("genetic", new GeneticSolver(Budget), "sga"),
        ("differential-evolution", new DifferentialEvolutionSolver(Budget), "de"),
        ("particle-swarm", new ParticleSwarmSolver(Budget), "pso"),
    ];

    public void Compare()
    {
        bench.Time($"g++ -O3 -march=native -std=c++17 '{Workbench.Peers}/rivals.cpp' -o rivals -lpagmo -lboost_serialization -ltbb");
        foreach (int materials in (int[])[10, 100]) CompareOn(materials);
    }

    /// <summary>As experiments/many-materials.yaml draws them.</summary>
    private static Problem Draw(RandomSource random, int materials)
    {
        double LogUniform(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

        double demand = LogUniform(1e5, 1e7);
        var plant = new Plant
        {
            Demand = demand,
            ProductionRate = demand / (0.2 + 0.75 * random.NextDouble()),
            ShipmentSize = demand / LogUniform(250, 4000),
            SetupCost = LogUniform(50, 1000),
            HoldingCost = LogUniform(1, 20),
            ShipmentBounds = new Bounds(1, 1000),
            CountBounds = new Bounds(1, 300),
        };
        var model = new LotSizingModel(plant, [.. Enumerable.Range(0, materials).Select(_ => new Material(LogUniform(50, 5000), LogUniform(0.05, 2)))]);
        return new Problem(model, new ExactSolver().Solve(model).Cost);
    }

    /// <summary>The optimum, the upper bounds of m and n, and the coefficients of the cost.</summary>
    private static string LineOf(Problem problem)
    {
        Plant plant = problem.Model.Plant;
        double[] numbers = [problem.Optimum, plant.ShipmentBounds.Max, plant.CountBounds.Max, .. problem.Model.Curve.Coefficients];
        return string.Join(' ', numbers);
    }

    private static Standing RunOurs(Solver solver, Problem[] problems)
    {
        Problem[] ofRuns = [.. problems.SelectMany(problem => Enumerable.Repeat(problem, Replications))];
        RunRequest[] requests = [.. ofRuns.Select((problem, seed) => new RunRequest(problem.Model, (ulong)seed))];
        var runs = new RivalRun[ofRuns.Length];
        void Note(int run, Solution solution) => runs[run] = RivalRun.Of(solution, ofRuns[run].Optimum);

        // The first runs pay for compiling, and the pause lets the runtime finish optimising.
        new RunSet(solver, requests[..Replications], CancellationToken.None).Run(Note);
        Thread.Sleep(TimeSpan.FromSeconds(0.5));

        TimeSpan before = Environment.CpuUsage.TotalTime;
        new RunSet(solver, requests, CancellationToken.None).Run(Note);
        return new Standing(runs, (Environment.CpuUsage.TotalTime - before).TotalSeconds, Budget);
    }

    private void CompareOn(int materials)
    {
        var random = new RandomSource((ulong)materials);
        Problem[] problems = [.. Enumerable.Range(0, Plants).Select(_ => Draw(random, materials))];
        File.WriteAllLines(Path.Combine(bench.Folder, "plants"), problems.Select(LineOf));
        Console.WriteLine($"\n{Plants} plants with {materials} materials, {Budget:N0} evaluations a run\n{Standing.Header}");

        var pagmo = new Dictionary<string, Standing>();
        foreach (string solver in OfPagmo) pagmo[solver] = RunPeer($"./rivals {solver} plants {Budget} {Replications}").Show($"pagmo {solver}");
        RunPeer($"OPENBLAS_NUM_THREADS=1 /usr/bin/python3 '{Workbench.Peers}/rivals.py' plants {Budget} 1").Show("SciPy dual_annealing");
        foreach ((string name, Solver solver, string? counterpart) in Ours)
        {
            Standing ours = RunOurs(solver, problems).Show(name);
            if (counterpart is not null) Workbench.Ratio($"speed against pagmo {counterpart}", ours.Speed / pagmo[counterpart].Speed);
        }
    }

    private Standing RunPeer(string command)
    {
        string[] lines = bench.Time(command).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return new Standing([.. lines[..^1].Select(RivalRun.Parse)], double.Parse(lines[^1]), Budget);
    }

    private sealed record Problem(LotSizingModel Model, double Optimum);
}
