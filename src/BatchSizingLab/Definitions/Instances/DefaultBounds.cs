namespace BatchSizingLab.Definitions.Instances;

/// <summary>Whether a variable's least and its greatest value are defaults, which the user never typed.</summary>
internal sealed record DefaultBounds(bool Least, bool Greatest);
