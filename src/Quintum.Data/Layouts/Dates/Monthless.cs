namespace Quintum.Data;

/// <summary>A date that has only its year, held among century months until it is imputed or its woman is left out.</summary>
internal static class Monthless
{
    private const int Origin = Months.Unknown + 1;
    private const int LastYear = 3000;

    public static int Of(int year) => Origin + year;

    public static bool Is(int month) => month is >= Origin and <= Origin + LastYear;

    public static bool Any(ReadOnlySpan<int> months) => months.ContainsAnyInRange(Origin, Origin + LastYear);

    /// <summary>The year of a date, with or without its month.</summary>
    public static int Year(int month) => Is(month) ? month - Origin : Months.Year(month);
}
