using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Reads `output`.</summary>
internal static class DialectReader
{
    public static CsvDialect Read(Node? node, ValueReader reader)
    {
        if (node is null) return new CsvDialect(',', '.');

        var output = new Section(node, "`output`", ExperimentKeys.OfOutput, reader.Diagnostics);
        char mark = DecimalMark(output, reader) ?? '.';
        char usualSeparator = mark == ',' ? ';' : ',';
        char separator = Separator(output, reader) ?? usualSeparator;
        if (separator == mark)
            reader.Diagnostics.Error(node.Place, "`separator` and `decimal` cannot both be a comma; use `separator: \";\"`");
        return new CsvDialect(separator, mark);
    }

    /// <summary>Null unless the section gives a valid `decimal`.</summary>
    public static char? DecimalMark(Section section, ValueReader reader) =>
        reader.SingleOrDefault(section[ExperimentKeys.Decimal], ExperimentKeys.Decimal).Word?[0];

    private static char? Separator(Section output, ValueReader reader)
    {
        Node? node = output[ExperimentKeys.Separator];
        if (node is TextNode { Text: "\t" }) return '\t';

        string? choice = reader.SingleOrDefault(node, ExperimentKeys.Separator).Word;
        return choice == "tab" ? '\t' : choice?[0];
    }
}
