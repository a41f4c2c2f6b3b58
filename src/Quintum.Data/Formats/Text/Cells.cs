using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quintum.Data.Formats;

/// <summary>What the text of a cell means, in any format that holds text.</summary>
internal static class Cells
{
    /// <summary>Reads up to 15 plain digits, which is what nearly every cell of a survey holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWhole<TChar>(ReadOnlySpan<TChar> cell, out double value)
        where TChar : IBinaryInteger<TChar>
    {
        long whole = 0;
        value = 0;
        foreach (var character in cell)
        {
            uint digit = uint.CreateTruncating(character) - '0';
            if (digit > 9)
                return false;
            whole = (10 * whole) + digit;
        }
        value = whole;
        return cell.Length is > 0 and <= 15;
    }

    /// <summary>Reads plain digits unless they have a leading zero, since 01 may be a different code from 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryUnpadded(ReadOnlySpan<char> cell, out double value) =>
        TryWhole(cell, out value) && (cell.Length == 1 || cell[0] != '0');

    /// <summary>Whether whole numbers this large would be rounded, so that different codes became one. They are kept as text.</summary>
    public static bool IsTooLong(double whole) => Math.Abs(whole) >= 1L << 53;

    public static bool TryNumber(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>The ways in which R, Stata, SPSS, pandas and spreadsheets write a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell
            is ""
                or "."
                or ['.', >= 'a' and <= 'z']
                or "NA"
                or "na"
                or "N/A"
                or "n/a"
                or "<NA>"
                or "NaN"
                or "nan"
                or "NaT"
                or "NULL"
                or "null"
                or "#N/A"
                or "#NULL!";

    /// <summary>
    /// Adds a trimmed cell. Numbers with a mark or a leading zero stay text until <see cref="NumberText"/> has seen the whole column.
    /// </summary>
    public static void Add(ColumnBuilder builder, ReadOnlySpan<char> cell, bool verbatim)
    {
        if (!verbatim && TryUnpadded(cell, out double value))
            builder.Add(value);
        else if (IsMissing(cell))
            builder.AddMissing();
        else
            builder.AddText(cell);
    }
}
