using System.Text.RegularExpressions;

namespace Quintum;

/// <summary>
/// A class of ages, parities or orders as people print it: 15, 15-19, "15 to 19 years", 10+, "10 or more", "over 9", 12- or "none".
/// </summary>
/// <param name="First">Its lowest number.</param>
/// <param name="Last">Its highest; null if it is open.</param>
internal readonly partial record struct ClassLabel(int First, int? Last)
{
    public static ClassLabel? Parse(string text)
    {
        if (LabelText.Has(text, "none", "no children", "childless"))
            return new ClassLabel(0, 0);
        if (Above().Match(text.Trim()) is { Success: true } above)
            return new ClassLabel(
                int.Parse(above.Groups["bound"].ValueSpan, CultureInfo.InvariantCulture) + (above.Groups["over"].Success ? 1 : 0),
                null
            );
        if (Pattern().Match(text.Trim()) is not { Success: true } match)
            return null;
        int first = int.Parse(match.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        int last = match.Groups["last"].Success ? int.Parse(match.Groups["last"].ValueSpan, CultureInfo.InvariantCulture) : first;
        return last < first ? null : new ClassLabel(first, match.Groups["open"].Success ? null : last);
    }

    public static bool IsTotal(string text) => LabelText.Has(text, "total", "totals", "all", "sum", "ensemble");

    public static bool IsNotStated(string text) =>
        LabelText.IsNoAnswer(text) || LabelText.Has(text, "ns", "n s", "niu", "unspecified", "not known", "not reported", "blank", "nd");

    [GeneratedRegex(
        @"^(age )?(?<first>[0-9]{1,3})(\s*(-|–|—|to)\s*(?<last>[0-9]{1,3})|-)?(\s*(years?|child(ren)?))?"
            + @"(?<open>\s*(\+|p|plus|(and|or|&) (over|more|above|older)))?(\s*(years?|child(ren)?))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(
        @"^(>=|≥|at least|(?<over>>|more than|over))\s*(?<bound>[0-9]{1,3})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Above();
}
