namespace BatchSizingLab.Definitions.Keys;

/// <summary>What instances.csv says of an instance that follows from its parameters. No file gives these.</summary>
internal static class DerivedKeys
{
    public static readonly Key MaterialCount = new("materials", "The number of materials.");
    public static readonly Key ItemCount = new("items", "The number of items.");
    public static readonly Key RelaxedShipments = new(
        "relaxed_m", "m* of equation 5, before rounding. Below 1, one shipment is already more than the ideal batch.");
}
