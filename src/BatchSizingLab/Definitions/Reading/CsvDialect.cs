namespace BatchSizingLab.Definitions.Reading;

internal readonly record struct CsvDialect(char Separator, char DecimalMark);
