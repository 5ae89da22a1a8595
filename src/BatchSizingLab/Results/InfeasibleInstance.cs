using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results;

/// <summary>An instance that is proven to have no feasible point.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Conflict">Null where the reason was not found.</param>
internal sealed record InfeasibleInstance(Instance Instance, Conflict? Conflict)
{
    private const int MostNamed = 8;

    /// <summary>A sentence; null where the reason was not found.</summary>
    public string? Reason
    {
        get
        {
            if (Conflict is null) return null;

            string noun = Objective.Of(Instance.Model).Noun;
            string[] quoted = [.. Conflict.Constraints.Select(constraint => $"`{constraint}`")];
            string reason = quoted.Length switch
            {
                0 => $"the {noun} has no value at any point that the bounds and constraints allow",
                1 => $"no point within the bounds meets the constraint {quoted[0]}",
                _ => $"the constraints {Wording.List(quoted, mostNamed: MostNamed)} conflict: "
                    + "no point within the bounds meets them together",
            };
            return $"In the instance {Instance.Name}, {reason}.";
        }
    }
}
