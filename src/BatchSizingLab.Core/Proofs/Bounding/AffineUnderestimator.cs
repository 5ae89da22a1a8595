namespace BatchSizingLab.Core.Proofs;

/// <summary>Constant + Slopes·dimensions + InputSlopes·inputs, which lies under a weighted sum throughout a part's box.</summary>
internal sealed record AffineUnderestimator(double Constant, double[] Slopes, double[] InputSlopes)
{
    public bool IsFinite => double.IsFinite(Constant) && Array.TrueForAll(Slopes, double.IsFinite) && Array.TrueForAll(InputSlopes, double.IsFinite);

    /// <summary>Reads off what a tape has passed back to a part's variables and inputs.</summary>
    public static AffineUnderestimator From(Tape tape, ProblemBlock part)
    {
        double[] slopes = new double[part.Dimensions.Length];
        for (int i = 0; i < slopes.Length; i++) slopes[i] = part.Dimensions[i].IsVariable ? tape.Weights[part.Dimensions[i].Position] : 0;

        double[] inputSlopes = new double[part.Inputs.Length];
        for (int i = 0; i < inputSlopes.Length; i++) inputSlopes[i] = tape.Weights[part.Inputs[i]];
        return new AffineUnderestimator(tape.Constant.Value, slopes, inputSlopes);
    }

    /// <summary>Its least over the box, without the inputs' terms.</summary>
    public double LeastOver(Box box)
    {
        var least = default(LowerSum);
        least.Add(Constant);
        for (int i = 0; i < Slopes.Length; i++) least.AddLeast(Slopes[i], box.Ranges[i].Low, box.Ranges[i].High);
        return least.Value;
    }

    /// <summary>Where it is least. A dimension along which it is flat keeps the value given.</summary>
    public double[] LowestCorner(Box box, double[] otherwise)
    {
        double[] corner = [.. otherwise];
        for (int i = 0; i < Slopes.Length; i++)
        {
            if (Slopes[i] != 0) corner[i] = Slopes[i] > 0 ? box.Ranges[i].Low : box.Ranges[i].High;
        }

        return corner;
    }
}
