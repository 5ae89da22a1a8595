using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>An entry's materials or items: the same for all its instances, or listed for each in a table.</summary>
/// <param name="Place">Where the entry gives them.</param>
/// <param name="Shared">Null if they differ by instance, or have errors.</param>
/// <param name="Table">A table with an `instance` column.</param>
internal sealed record Members(Place Place, IReadOnlyList<MemberEntry>? Shared, MemberRows? Table = null)
{
    public bool HaveErrors => Shared is null && Table is null;

    public static Members WithErrors(Place place) => new(place, Shared: null);

    /// <summary>Those of the instance that a table knows by this name. Null after an error.</summary>
    public IReadOnlyList<MemberEntry>? For(string? owner, Place instance) => Table is null
        ? Shared
        : Table.RowsOf(owner!, instance);
}
