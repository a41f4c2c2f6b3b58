namespace Quintum.Data.Formats;

/// <summary>Bounds on input, far above any real survey, so that a damaged file cannot exhaust time or memory.</summary>
internal static class Limits
{
    public const int Columns = 150_000;
    public const int Rows = 50_000_000;

    /// <summary>Bytes in a line or record.</summary>
    public const int Line = 8 << 20;

    /// <summary>Bytes in one label.</summary>
    public const int Label = 32_767;

    /// <summary>Bytes in a set of value labels, a dictionary, or one long string.</summary>
    public const int Block = 64 << 20;

    public const long Unpacked = 64L << 30;

    /// <summary>Survey files shrink up to about 60 times; only a made-up file shrinks this much.</summary>
    public const int Expansion = 400;

    private const long FreeOfExpansionLimit = 128 << 20;

    public static void CheckUnpacked(string name, long unpacked, long packed)
    {
        if (unpacked > Unpacked || (unpacked > FreeOfExpansionLimit && unpacked / Expansion > packed))
        {
            throw new BadDataException(
                $"{name}: it unpacks to more than the limit of {Unpacked >> 30} GB or {Expansion} times its size. If it is a real survey, "
                    + "unpack it first."
            );
        }
    }

    public static void CheckColumns(string name, long columns)
    {
        if (columns > Columns)
            throw new BadDataException(
                Invariant($"{name}: it claims {columns:N0} columns, and the limit is {Columns:N0}. The file may be damaged.")
            );
    }

    public static void CheckRows(string name, long rows)
    {
        if (rows is < 0 or > Rows)
            throw new BadDataException(
                Invariant($"{name}: it claims {(ulong)rows:N0} rows, and the limit is {Rows:N0}. The file may be damaged.")
            );
    }

    public static BadDataException LongLine(string name, long line) =>
        new(
            Invariant($"{name}, line {line}: the line is longer than the limit of {Line >> 20} MB. A quotation mark may be unclosed, or ")
                + "the file is not text."
        );
}
