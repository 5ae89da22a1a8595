using System.Buffers.Binary;
using OpenMcdf;

namespace BatchSizingLab.Syntax.Grids;

/// <summary>Reads the marks of a sheet from the records of an xls workbook ([MS-XLS] 2.4), since ExcelDataReader passes over them.</summary>
internal sealed class XlsMarks
{
    // A record starts with its type and its length.
    private const int HeadLength = 4;

    private const int RowIsHidden = 0x20;
    private const int ColumnIsHidden = 0x01;
    private const int ResultIsNoNumber = 0xFFFF;
    private const byte ResultIsError = 2;
    private const byte KindOfWorksheet = 0;

    private readonly byte[] _records;
    private readonly int[] _sheetStarts;

    public XlsMarks(byte[] file)
    {
        _records = RecordsOf(file);
        _sheetStarts = [.. Substream(start: 0)
            .Where(record => record.Type == RecordType.BoundSheet && record.Data[5] == KindOfWorksheet)
            .Select(record => BinaryPrimitives.ReadInt32LittleEndian(record.Data))];
    }

    private enum RecordType
    {
        Formula = 0x0006,
        End = 0x000A,
        FilePass = 0x002F,
        ColumnInfo = 0x007D,
        BoundSheet = 0x0085,
        BoolOrError = 0x0205,
        Row = 0x0208,
        Begin = 0x0809,
    }

    /// <summary>The position is among the worksheets, from 0.</summary>
    public SheetMarks Read(int position)
    {
        var marks = new SheetMarks();
        foreach (BiffRecord record in Substream(_sheetStarts[position])) Mark(record, marks);
        return marks;
    }

    /// <summary>A row's record and a cell's start with the row, and a cell's goes on with the column.</summary>
    private static void Mark(BiffRecord record, SheetMarks marks)
    {
        switch (record.Type)
        {
            case RecordType.Row when (record.WordAt(12) & RowIsHidden) != 0:
                marks.HiddenLines.Add(record.WordAt(0) + 1);
                break;
            case RecordType.ColumnInfo when (record.WordAt(8) & ColumnIsHidden) != 0:
                marks.HiddenColumns.Add(new ColumnSpan(record.WordAt(0), record.WordAt(2)));
                break;
            case RecordType.BoolOrError when record.Data[7] != 0:
                marks.Faults[(record.WordAt(0) + 1, record.WordAt(2))] = NameOfError(record.Data[6]);
                break;
            case RecordType.Formula when record.WordAt(12) == ResultIsNoNumber && record.Data[6] == ResultIsError:
                marks.Faults[(record.WordAt(0) + 1, record.WordAt(2))] = NameOfError(record.Data[8]);
                break;
        }
    }

    private static string NameOfError(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };

    private static byte[] RecordsOf(byte[] file)
    {
        using var root = RootStorage.Open(new MemoryStream(file));
        string[] names = [.. root.EnumerateEntries().Select(entry => entry.Name)];
        if (names.Contains("EncryptedPackage")) throw new InvalidDataException("It is encrypted");

        // Excel 95 has the shorter name.
        using CfbStream stream = root.OpenStream(names.Contains("Workbook", StringComparer.OrdinalIgnoreCase) ? "Workbook" : "Book");
        if (stream.Length > file.Length) throw new InvalidDataException("It is cut short");

        byte[] records = new byte[stream.Length];
        stream.ReadExactly(records);
        return records;
    }

    /// <summary>The records of the workbook itself or of one sheet, which may have charts within it.</summary>
    private IEnumerable<BiffRecord> Substream(int start)
    {
        int depth = 0;
        do
        {
            var type = (RecordType)BinaryPrimitives.ReadUInt16LittleEndian(_records.AsSpan(start));
            int length = BinaryPrimitives.ReadUInt16LittleEndian(_records.AsSpan(start + 2));
            if (type == RecordType.FilePass) throw new InvalidDataException("It is encrypted");
            if (type == RecordType.Begin) depth++;
            if (type == RecordType.End) depth--;
            if (depth == 1) yield return new BiffRecord(type, new ArraySegment<byte>(_records, start + HeadLength, length));
            start += HeadLength + length;
        }
        while (depth > 0);
    }

    private readonly record struct BiffRecord(RecordType Type, ArraySegment<byte> Data)
    {
        public int WordAt(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(Data.AsSpan(offset));
    }
}
