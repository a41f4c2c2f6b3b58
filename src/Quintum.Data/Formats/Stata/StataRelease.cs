namespace Quintum.Data.Formats;

/// <summary>What differs between the releases of the .dta format. Widths are in bytes.</summary>
internal readonly record struct StataRelease(int Number)
{
    public const int Oldest = 108;
    public const int Newest = 121;

    public bool IsKnown => Number is 108 or 110 or 111 or (>= 113 and <= 115) or (>= 117 and <= Newest);

    /// <summary>Whether the parts are wrapped in tags, as from Stata 13 on.</summary>
    public bool IsTagged => Number >= 117;

    /// <summary>Whether it is a release for more than 32,767 variables.</summary>
    public bool IsWide => Number is 119 or 121;

    public bool HasAliases => Number >= 120;

    public bool HasLettersForTypes => Number <= 110;

    /// <summary>Whether .a to .z exist. Before them, only the highest value of a type was missing.</summary>
    public bool HasExtendedMissing => Number >= 113;

    public bool HasShortNotes => Number == 108;

    public int NameWidth =>
        Number switch
        {
            108 => 9,
            < 118 => 33,
            _ => 129,
        };

    public int FormatWidth =>
        Number switch
        {
            <= 113 => 12,
            < 118 => 49,
            _ => 57,
        };

    public int LabelWidth => Number < 118 ? 81 : 321;

    /// <summary>How many of the 64 bits that refer to a long string give its variable.</summary>
    public int VariableBits =>
        Number switch
        {
            117 => 32,
            118 or 120 => 16,
            _ => 24,
        };
}
