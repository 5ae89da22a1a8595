namespace BatchSizingLab.Definitions.Instances;

/// <summary>How far a cost may be from a reference: within the larger of a share of the reference's size and a fixed amount.</summary>
internal readonly record struct Tolerance(double Relative, double Absolute)
{
    /// <summary>The built-in cost is well above 0.</summary>
    public static readonly Tolerance OfLotSizing = new(1e-9, 0);

    /// <summary>A formula's terms may cancel, and leave only rounding where the cost is 0.</summary>
    public static readonly Tolerance OfFormula = new(1e-9, 1e-12);

    /// <summary>A search comes near a real optimum, but never lands on it.</summary>
    public static readonly Tolerance OfRealFormula = new(1e-6, 1e-8);

    public static Tolerance DefaultFor(Model model)
    {
        if (model.HasRealVariables) return OfRealFormula;
        return model.TermsMayCancel ? OfFormula : OfLotSizing;
    }

    public double At(double reference) => Math.Max(Relative * Math.Abs(reference), Absolute);
}

/// <summary>What an experiment file gives under `tolerance`; null where it leaves the model's default.</summary>
internal readonly record struct StatedTolerance(double? Relative, double? Absolute)
{
    /// <summary>
    /// By how much a point of the researcher's own solver may break a constraint. It has no part in judging costs.
    /// </summary>
    public double? Feasibility { get; init; }

    public bool IsGiven => Relative is not null || Absolute is not null;

    public Tolerance For(Model model)
    {
        Tolerance byDefault = Tolerance.DefaultFor(model);
        return new Tolerance(Relative ?? byDefault.Relative, Absolute ?? byDefault.Absolute);
    }
}
