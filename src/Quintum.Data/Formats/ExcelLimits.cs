using System.Buffers.Binary;
using ExcelDataReader;

namespace Quintum.Data.Formats;

/// <summary>Checks the sizes that a workbook claims, since its reader believes them and would fill memory or run for hours.</summary>
internal static class ExcelLimits
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    /// <summary>A sheet may span this many cells however few it fills.</summary>
    private const int FreeCells = 300_000_000;

    /// <summary>Checks the sizes in the header of an .xls file's container.</summary>
    public static void CheckContainer(string name, Stream stream)
    {
        const int SectorShiftAt = 30;
        const int SmallSectorShiftAt = 32;
        const int IndexSectorsAt = 72;

        Span<byte> header = stackalloc byte[512];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        if (header is not [0xD0, 0xCF, ..])
            return;
        if (
            BinaryPrimitives.ReadUInt16LittleEndian(header[SectorShiftAt..]) is not (9 or 12)
            || BinaryPrimitives.ReadUInt16LittleEndian(header[SmallSectorShiftAt..]) != 6
            || BinaryPrimitives.ReadInt32LittleEndian(header[IndexSectorsAt..]) > stream.Length / header.Length / 128
        )
        {
            throw new BadDataException($"{name}, in the header: its sectors are impossible, so the workbook is damaged. Save it again.");
        }
    }

    /// <summary>
    /// Checks the rows and columns that the current sheet claims against Excel's own limits and the workbook's size in bytes.
    /// </summary>
    public static void CheckSheet(string name, IExcelDataReader sheet, long bytes)
    {
        string claim = Invariant(
            $"{name}, sheet {Wording.Quote(sheet.Name)}: it spans {sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns"
        );
        if (sheet.RowCount is < 0 or > MostRows || sheet.FieldCount is < 0 or > MostColumns)
            throw new BadDataException($"{claim}, more than Excel allows, so the workbook is damaged. Save it again as .xlsx or CSV.");
        if ((long)sheet.RowCount * sheet.FieldCount > Math.Max(FreeCells, bytes))
            throw new BadDataException($"{claim}, nearly all empty. Delete the stray cells below and to the right of the table.");
    }
}
