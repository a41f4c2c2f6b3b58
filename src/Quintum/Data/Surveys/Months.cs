namespace Quintum.Data;

/// <summary>Century months as plain integers, which is how the flat arrays hold them.</summary>
internal static class Months
{
    /// <summary>The event has not happened.</summary>
    public const int None = int.MinValue;

    /// <summary>The event happened, but the file does not say when.</summary>
    public const int Unknown = int.MinValue + 1;

    public static bool IsDate(int month) => month > Unknown;

    public static int Of(int year, int month) => ((year - 1900) * 12) + month;

    public static int Year(int month) => (month - 1 + (1900 * 12)) / 12;
}
