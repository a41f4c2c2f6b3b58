namespace Quintum.Data.Layouts;

/// <summary>
/// Encodes a date that has a year but no month as a number that no century month can be. It can then be stored with the other dates until
/// its month is imputed or the woman is left out.
/// </summary>
internal static class BareYear
{
    private const int Origin = Months.Unknown + 1;
    private const int LastYear = 3000;

    public static int Of(int year) => Origin + year;

    public static bool Is(int month) => month is >= Origin and <= Origin + LastYear;

    public static bool Any(ReadOnlySpan<int> months) => months.ContainsAnyInRange(Origin, Origin + LastYear);

    /// <summary>The year of a date, with or without its month.</summary>
    public static int Year(int month) => Is(month) ? month - Origin : Months.Year(month);
}
