using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Planning;

/// <summary>All the work of an experiment, in order and on demand: each instance's reference, then the solvers' runs on it, then its changed instances.</summary>
internal sealed class Plan(Experiment experiment)
{
    private static readonly SolverVariant Enumeration = Reference(SolverType.Enumeration);
    private static readonly SolverVariant Exact = Reference(SolverType.Exact);

    private readonly SolverVariant[] _listed = [.. experiment.Solvers];
    private readonly SolverVariant[] _withEnumeration = WithProver(experiment, Enumeration);
    private readonly SolverVariant[] _withExact = WithProver(experiment, Exact);
    private readonly SolverVariant[] _withFormulaProver = WithProver(experiment, experiment.FormulaProver);

    public Experiment Experiment => experiment;

    /// <summary>The solver that proves a reference; null for the best known. Its key is that of the same solver listed in the file.</summary>
    public static SolverVariant? ProverOf(Experiment experiment, Model model) => experiment.ReferenceFor(model) switch
    {
        ReferenceMethod.Enumeration => Enumeration,
        ReferenceMethod.Exact => model.HasDedicatedExactMethod ? Exact : experiment.FormulaProver,
        _ => null,
    };

    /// <summary>Whether it is in the plan only to make references.</summary>
    public static bool IsReference(SolverVariant solver) => solver.Place == default;

    public IEnumerable<RunGroup> Groups(InstanceRange instances, CancellationToken cancellation)
    {
        for (int index = instances.First; index < instances.End; index++)
        {
            Instance instance = experiment.Instances[index];
            foreach (SolverVariant solver in SolversOn(instance))
            {
                long groups = RunGroup.CountOf(experiment, instance, solver);
                for (long position = 0; position < groups; position++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    yield return RunGroup.At(experiment, instance, solver, position);
                }
            }

            if (instance.Group.Sensitivity is null) continue;

            foreach (RunGroup group in experiment.Changed.Of(instance).SelectMany(GroupsOfChanged))
            {
                cancellation.ThrowIfCancellationRequested();
                yield return group;
            }
        }
    }

    private static SolverVariant Reference(SolverType type) => new("the reference", type.Name, type, Settings.None, default);

    /// <summary>A listed solver of the prover's type makes the reference too.</summary>
    private static SolverVariant[] WithProver(Experiment experiment, SolverVariant prover)
    {
        bool isListed = experiment.Solvers.Any(solver => solver.Content == prover.Content);
        return isListed ? [.. experiment.Solvers] : [prover, .. experiment.Solvers];
    }

    /// <summary>Only its reference is wanted, so the solvers run on it only where they are what finds that.</summary>
    private IEnumerable<RunGroup> GroupsOfChanged(Instance changed)
    {
        SolverVariant[] solvers = ProverOf(experiment, changed.Model) is { } prover ? [prover] : _listed;
        return solvers.SelectMany(solver => RunGroup.Of(experiment, changed, solver));
    }

    private SolverVariant[] SolversOn(Instance instance) => experiment.ReferenceFor(instance.Model) switch
    {
        ReferenceMethod.Enumeration => _withEnumeration,
        ReferenceMethod.Exact => instance.Model.HasDedicatedExactMethod ? _withExact : _withFormulaProver,
        _ => _listed,
    };
}
