using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Solvers;
using BenchmarkDotNet.Attributes;

namespace BatchSizingLab.Benchmarks;

/// <summary>The solvers alone. Annealing and enumeration are per evaluation; the exact method is per instance.</summary>
public class Kernels
{
    private const int Runs = 32, Budget = 50_000;

    private static readonly Plant Plant = new() { Demand = 4e6, ProductionRate = 5e6, SetupCost = 50, HoldingCost = 1.2, ShipmentSize = 1000 };

    private readonly LotSizingModel _example = new(Plant, new Material(3000, 1));
    private readonly LotSizingModel _manyMaterials = new(Plant, [.. Enumerable.Range(1, 999).Select(i => new Material(10 + 7 * i % 3000, 0.01 + 13 * i % 100 / 50.0))]);
    private readonly AnnealingSolver _annealer = new(Budget) { Cooling = new GeometricCooling(0.95) };

    [Benchmark(OperationsPerInvoke = Runs * Budget, Baseline = true)]
    public double AnnealScalar() => Anneal<OneLane>();

    [Benchmark(OperationsPerInvoke = Runs * Budget)]
    public double AnnealPortableVectors() => Anneal<PortableLanes>();

    [Benchmark(OperationsPerInvoke = Runs * Budget)]
    public double Anneal512Bits() => Anneal<Lanes512>();

    [Benchmark(OperationsPerInvoke = 1_000_000)]
    public Solution Enumerate() => new EnumerationSolver().Solve(_example);

    [Benchmark]
    public Solution ExactOneMaterial() => new ExactSolver().Solve(_example);

    [Benchmark]
    public Solution Exact999Materials() => new ExactSolver().Solve(_manyMaterials);

    private double Anneal<T>() where T : unmanaged, ILanes<T>
    {
        double total = 0;
        _annealer.SolveAll<T>([.. Enumerable.Range(0, Runs).Select(seed => new Search(_example, (ulong)seed, Budget, default))], (_, solution) => total += solution.Cost);
        return total;
    }
}
