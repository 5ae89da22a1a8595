using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>A box of one item, bounded.</summary>
/// <param name="Box">Its ranges.</param>
/// <param name="Estimate">Its plane.</param>
/// <param name="Least">The plane's least over the box, without the inputs' terms.</param>
/// <param name="Split">Where a cut would raise it, if one is worth making.</param>
/// <param name="OwnLoss">What the item's own widths may cost the bound.</param>
/// <param name="InputLosses">What the width of each shared value may.</param>
internal sealed record ItemBox(
    Box Box, Underestimate Estimate, double Least, BranchingPoint? Split, double OwnLoss, double[] InputLosses)
{
    /// <summary>What sub-boxes are compared by.</summary>
    public double Height { get; set; }
}

/// <summary>
/// An item's weighted terms are at least Height + Slopes·inputs, for the height of the sub-box that a point lies in.
/// </summary>
/// <param name="Item">Its part.</param>
/// <param name="SubBoxes">They cover all its points that could still be the best.</param>
/// <param name="Slopes">One for each input.</param>
/// <param name="Lowest">The sub-box of least height.</param>
/// <param name="Likeliest">The sub-box that was lowest at the shared values' reference.</param>
internal sealed record ItemBound(ProblemBlock Item, List<ItemBox> SubBoxes, double[] Slopes, ItemBox Lowest, ItemBox Likeliest)
{
    /// <summary>Keeps of the item's variables only what adds at most <paramref name="room"/> to the bound.</summary>
    public void Trim(Box whole, double room)
    {
        Interval[]? kept = null;
        foreach (ItemBox subBox in SubBoxes)
        {
            double left = (room - ((Interval)subBox.Height - Lowest.Height)).High;
            if (left < 0) continue;

            subBox.Box.Trim(Item, subBox.Estimate.Plane.Slopes, left);
            kept ??= [.. subBox.Box.Ranges];
            for (int i = 0; i < kept.Length; i++) kept[i] = kept[i].Hull(subBox.Box.Ranges[i]);
        }

        for (int i = 0; i < kept!.Length; i++)
        {
            if (Item.Dimensions[i].IsVariable) whole.Ranges[Item.FirstDimension + i] = kept[i];
        }
    }

    /// <summary>Writes the item's best guess into a point of the whole.</summary>
    public void Place(double[] point) => Likeliest.Estimate.Lowest.CopyTo(point, Item.FirstDimension);
}
