using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The objection shared by the solvers that read the lot-sizing model's coefficients.</summary>
internal static class LotSizingOnly
{
    public static string? Objection(Model model) => model is LotSizingModel ? null : "needs the built-in lot-sizing model";
}
