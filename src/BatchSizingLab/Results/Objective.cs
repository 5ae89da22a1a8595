using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results;

/// <summary>
/// The words for what is optimised. Core and the journal hold a profit as a cost of the opposite sign, so only what is shown differs.
/// </summary>
/// <param name="Noun">Such as "cost".</param>
/// <param name="Best">Such as "lowest cost".</param>
/// <param name="Better">Said of a point.</param>
/// <param name="Worse">Said of a point.</param>
internal sealed record Objective(string Noun, string Best, string Better, string Worse)
{
    public static readonly Objective Cost = new("cost", "lowest cost", "cheaper", "costlier");
    public static readonly Objective Profit = new("profit", "highest profit", "more profitable", "less profitable");
    public static readonly Objective Mixed = new("cost or profit", "lowest cost or highest profit", "better", "worse");

    public static Objective Of(Model model) => model.IsProfit ? Profit : Cost;

    public static Objective Of(Experiment experiment)
    {
        IReadOnlyList<InstanceTemplate> templates = experiment.Instances.Templates;
        int profits = templates.Count(template => template.Factory.IsProfit);
        if (profits == 0) return Cost;
        return profits == templates.Count ? Profit : Mixed;
    }

    /// <summary>A cost as the model's author wrote it. Neither sum gives −0.</summary>
    public static double AsWritten(Model model, double cost) => model.IsProfit ? 0 - cost : 0 + cost;

    /// <summary>Chooses between two whole descriptions, or gives both.</summary>
    public string Describe(string ofCost, string ofProfit)
    {
        if (this == Cost) return ofCost;
        return this == Profit ? ofProfit : $"{ofCost} For a profit: {char.ToLowerInvariant(ofProfit[0])}{ofProfit[1..]}";
    }
}
