namespace BatchSizingLab.Core.Models;

/// <summary>A part of a cost or a profit. The text and the value of a subtracted one both have its sign.</summary>
internal sealed record ObjectiveTerm(string Text, double Value);
