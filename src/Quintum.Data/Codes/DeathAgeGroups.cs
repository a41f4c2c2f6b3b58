namespace Quintum.Data.Codes;

/// <summary>
/// The eight groups in which the World Fertility Survey gives a child's age at death. Each is read as the whole month in its middle.
/// Their labels are understood in any file, since extracts keep them under other column names.
/// </summary>
internal static class DeathAgeGroups
{
    private static readonly (string Label, int Months)[] Groups =
    [
        ("<1month", 0),
        ("1-2months", 1),
        ("3-5months", 4),
        ("6-11months", 8),
        ("1year", 17),
        ("2-4years", 41),
        ("5-9years", 89),
        ("10+years", 180),
    ];

    /// <summary>The age in months for a group's code, from 1 to 8.</summary>
    public static int MiddleOf(int code) => Groups[code - 1].Months;

    /// <summary>The age in months for a group's label; null for any other text.</summary>
    public static int? MiddleOf(string label)
    {
        string plain = label.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        return Array.FindIndex(Groups, group => group.Label == plain) is >= 0 and int found ? Groups[found].Months : null;
    }
}
