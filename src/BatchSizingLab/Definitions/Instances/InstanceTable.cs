using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>A table of instances, read and checked.</summary>
/// <param name="Source">Shows its rows in messages.</param>
/// <param name="ExtraTitles">Of the columns that are only carried along.</param>
/// <param name="Rows">Those of one base instance are consecutive.</param>
internal sealed record InstanceTable(Source Source, string[] ExtraTitles, List<TableRow> Rows)
{
    /// <summary>Whether it is an instances.csv that we wrote.</summary>
    public bool IsOurs { get; init; }

    /// <summary>Where each of <see cref="ExtraTitles"/> stands.</summary>
    public required Place[] ExtraPlaces { get; init; }

    /// <summary>Whether a row has the same `base_instance` as the one above it.</summary>
    public bool ContinuesBase(int row) => row > 0 && Rows[row].BaseName is { } name && Rows[row - 1].BaseName == name;

    /// <summary>The titles of the extras, for a message.</summary>
    public string ListExtras() => string.Join(", ", ExtraTitles.Select(Diagnostics.Quote));

    public Place PlaceOf(TableRow row, int column = 1) => new(Source, row.Line, column);
}

/// <summary>The values of its keys are in the columns that its shape names.</summary>
internal readonly record struct TableRow(int Line, string? Name, string? BaseName, RowShape Shape, Cell[] Extras);

/// <summary>The model of a row and the cells that it fills. Rows that are alike in this share one object.</summary>
internal sealed class RowShape(DeclaredModel? model, IReadOnlyDictionary<Key, ValueSource> given, IReadOnlyList<MemberEntry> members)
{
    /// <summary>Null for the built-in model.</summary>
    public DeclaredModel? Model => model;

    public IReadOnlyDictionary<Key, ValueSource> Given => given;

    /// <summary>Its named materials or its items, from columns such as `resin.order_cost` or `bolt.D`.</summary>
    public IReadOnlyList<MemberEntry> Members => members;

    /// <summary>How many cells it fills.</summary>
    public int Values { get; } = given.Count + members.Sum(member => member.Given.Count);
}
