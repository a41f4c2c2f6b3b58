using System.Text.RegularExpressions;

namespace Quintum.Data;

/// <summary>
/// A class of ages, parities or orders as people print it: 15, 15-19, "15 to 19 years", 10+, "Five or more", "under 20" or "none".
/// </summary>
/// <param name="First">Its lowest number.</param>
/// <param name="Last">Its highest; null if it is open.</param>
internal readonly partial record struct ClassLabel(int First, int? Last)
{
    /// <summary>Whether it holds more than one number and has an end, as 5-6 does.</summary>
    public bool IsGrouped => Last > First;

    /// <summary>Null if the text is no class. A remark in brackets, as in "12 (12+ in 1990)", is passed over.</summary>
    public static ClassLabel? Parse(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < 1000
            ? new ClassLabel(number, number)
            : FromInterval(text) ?? FromSigns(ClassWords.InSigns(text)) ?? FromSigns(ClassWords.InSigns(Brackets().Replace(text, " ")));

    public static bool IsTotal(string text) =>
        LabelText.Has(text, "total", "totals", "subtotal", "all", "sum", "ensemble", "tous", "todas", "todos");

    /// <summary>Whether it names the women who gave no answer. A negative number is always a code for that.</summary>
    public static bool IsNotStated(string text) =>
        LabelText.Number(text) < 0
        || text.Trim() is "NA" or "<NA>" or "NaN"
        || LabelText.IsNoAnswer(text)
        || LabelText.Has(text, "ns", "n s", "nd", "n d", "unk", "unspecified", "not specified", "not known", "not reported", "blank")
        || LabelText.Has(text, "undeclared", "non déclaré", "non declare", "inconnu", "ignorado", "no especificado", "no declarado");

    /// <summary>Whether it names the women to whom the question was not put.</summary>
    public static bool IsNotAsked(string text) =>
        LabelText.Has(text, "niu", "not in universe", "n a", "not applicable", "inapplicable", "not asked", "never married", "no aplica");

    public bool Contains(ClassLabel other) => First <= other.First && (Last is null || other.Last <= Last);

    public bool Overlaps(ClassLabel other) => First <= (other.Last ?? int.MaxValue) && other.First <= (Last ?? int.MaxValue);

    /// <summary>Whether this class looks like a subtotal: narrower classes in the list start and end where it does.</summary>
    public bool IsSubtotalOf(IEnumerable<ClassLabel> classes)
    {
        var whole = this;
        ClassLabel[] parts = [.. classes.Where(part => part != whole && whole.Contains(part))];
        bool IsFive(ClassLabel part) => part.First % 5 == 0 && part.Last == part.First && part.First + 4 == whole.Last;
        return parts.Length > 1
            && Array.Exists(parts, part => part.First == whole.First)
            && Array.Exists(parts, part => part.Last == whole.Last || IsFive(part));
    }

    public override string ToString() =>
        Last is not { } last ? Invariant($"{First}+")
        : last == First ? Invariant($"{First}")
        : First == 0 && last >= 10 ? Invariant($"under {last + 1}")
        : Invariant($"{First}-{last}");

    /// <summary>R's <c>cut</c> names its classes [15,20) or (14,19].</summary>
    private static ClassLabel? FromInterval(string text)
    {
        if (Interval().Match(text.Trim()) is not { Success: true } match)
            return null;
        int? End(string name) => int.TryParse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture, out int end) ? end : null;
        int first = Math.Max(0, End("from") + (match.Value[0] == '(' ? 1 : 0) ?? 0);
        int? last = End("to") - (match.Value[^1] == ')' ? 1 : 0);
        return last < first ? null : new ClassLabel(first, last);
    }

    private static ClassLabel? FromSigns(string signs)
    {
        if (Pattern().Match(signs) is not { Success: true } match)
            return null;
        int first = int.Parse(match.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        int last = match.Groups["last"].Success ? int.Parse(match.Groups["last"].ValueSpan, CultureInfo.InvariantCulture) : first;
        return match.Groups["sign"].Value switch
        {
            "+" or ">=" => new ClassLabel(first, null),
            ">" => new ClassLabel(first + 1, null),
            "<=" => new ClassLabel(0, first),
            "<" => first > 0 ? new ClassLabel(0, first - 1) : null,
            "&" => last == first + 1 ? new ClassLabel(first, last) : null,
            _ => last >= first ? new ClassLabel(first, last) : null,
        };
    }

    /// <summary>The Human Fertility Database's "12-" counts as age 12, since its rate is over the women of that age.</summary>
    [GeneratedRegex(
        @"^(?:(?<sign>[<>]=?) (?<first>\d{1,3})|(?<first>\d{1,3})(?: (?<sign>[-&]) (?<last>\d{1,3})| (?<sign>\+|<=|-))?)$",
        RegexOptions.ECMAScript
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(@"^[\[(](?<from>-?[0-9]{1,3}|-Inf), ?(?<to>[0-9]{1,3}|Inf)[\])]$")]
    private static partial Regex Interval();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Brackets();
}
