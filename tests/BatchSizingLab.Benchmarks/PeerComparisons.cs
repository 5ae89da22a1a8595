using static BatchSizingLab.Benchmarks.Workbench;

namespace BatchSizingLab.Benchmarks;

/// <summary>The installed tool beside other programs that do the same work.</summary>
internal sealed class PeerComparisons(Workbench bench)
{
    private static readonly string Sources = Path.GetFullPath("tests/BatchSizingLab.Benchmarks/Peers");

    public void Annealing()
    {
        Compile("anneal", "-lgsl -lgslcblas -lm");
        Measurement gsl = Peer("GSL gsl_siman_solve", "./anneal 8000"), scipy = Peer("SciPy dual_annealing", $"/usr/bin/python3 '{Sources}/anneal.py' 130");
        string example = $"seeds: {{from: 1, to: 6000}}\nreplications: 30\ninstances: [{Example}}}]\nsolvers: [{Annealer}]";
        Measurement ours = Show("batchlab, 30 replications", bench.Sweep(example));
        Ratio("against GSL", gsl.Nanoseconds / ours.Nanoseconds);
        Ratio("against SciPy", scipy.Nanoseconds / ours.Nanoseconds);
        Ratio("against GSL", gsl.Nanoseconds / Show("batchlab, AVX-512 off", bench.Sweep(example, environment: "DOTNET_EnableAVX512=0")).Nanoseconds);
        Ratio("against GSL", gsl.Nanoseconds / Show("batchlab, 3 replications on drawn instances", bench.Sweep($"replications: 3\nreference: exact\ninstances: [{Drawn(50_000)}]\nsolvers: [{Annealer}]")).Nanoseconds);
    }

    public void Enumeration()
    {
        Compile("enumerate", "-lm");
        Measurement loop = Peer("C double loop", "./enumerate 100000 100000");
        Ratio("against C", loop.Nanoseconds / Show("batchlab", bench.Sweep(Scaling.LargeEnumeration, "--threads 1")).Nanoseconds);
    }

    public void Solve()
    {
        bench.Time("dotnet new console -o empty && echo 'return 0;' > empty/Program.cs && dotnet build empty -c Release -o empty/out --disable-build-servers");
        const string Solve = "tool/batchlab solve --demand 4e6 --production-rate 5e6 --setup-cost 50 --order-cost 3000 --product-holding-cost 1.2 --material-holding-cost 1 --shipment-size 1000";
        Measurement empty = Show("an empty console program, 200 times", bench.Time("for i in $(seq 200); do empty/out/empty; done"));
        Measurement ours = Show("batchlab solve, 200 times", bench.Time($"for i in $(seq 200); do {Solve}; done"));
        Ratio("CPU time over the empty program's", ours.Cpu / empty.Cpu);
        Ratio("wall time over the empty program's", ours.Wall / empty.Wall);
    }

    private void Compile(string name, string libraries) => bench.Time($"gcc -O3 -march=native '{Sources}/{name}.c' -o {name} {libraries}");

    private Measurement Peer(string label, string command)
    {
        Measurement measurement = bench.Time(command);
        double[] figures = [.. measurement.Output.Split(' ').Select(double.Parse)];
        return Show(label, measurement with { Work = figures[0], Success = figures[1] });
    }
}
