using Quintum.Data;

namespace Quintum;

/// <summary>Calendar years, both ends included.</summary>
/// <param name="First">The first year.</param>
/// <param name="Last">The last year.</param>
public readonly record struct YearRange(int First, int Last)
{
    internal int FirstMonth => Months.Of(First, 1);

    internal int LastMonth => Months.Of(Last, 12);

    internal double MiddleMonth => (FirstMonth + LastMonth) / 2.0;

    internal int Count => Last - First + 1;

    /// <summary>Reads <c>2005</c> or <c>2005-2007</c>.</summary>
    /// <exception cref="BadCallException">The text is neither.</exception>
    public static YearRange Parse(string text) => TryParse(text, out var range) ? range : throw Invalid(text);

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => First == Last ? Invariant($"{First}") : Invariant($"{First}-{Last}");

    internal static bool TryParse(string text, out YearRange range)
    {
        int[] years = [.. text.Split('-', '–').Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out int year) ? year : 0)];
        range = new YearRange(years[0], years[^1]);
        return years.Length <= 2 && range.IsValid;
    }

    internal bool Contains(int year) => year >= First && year <= Last;

    /// <summary>Periods of some years each, the last perhaps shorter.</summary>
    internal YearRange[] Split(int years) =>
        [.. Enumerable.Range(First, Math.Max(0, Count)).Chunk(years).Select(period => new YearRange(period[0], period[^1]))];

    internal void Validate()
    {
        if (!IsValid)
            throw Invalid(ToString());
    }

    private bool IsValid => First >= 1700 && Last <= 2300 && First <= Last && Count <= 150;

    private static BadCallException Invalid(string text) =>
        new(
            $"{Wording.Quote(text)} is not a range of years. Write it like 2005 or 2005-2009, the earlier year first, over 150 "
                + "years at most."
        );
}
