namespace Quintum.Data;

/// <summary>
/// What a value label says. R's factors, and Stata's <c>encode</c>, number their levels from 1, so only the label keeps the meaning.
/// </summary>
internal static class LabelText
{
    private static readonly string[] NoAnswer =
    [
        "missing",
        "don't know",
        "dont know",
        "do not know",
        "dk",
        "inconsistent",
        "not stated",
        "not ascertained",
        "unknown",
        "refused",
        "no response",
        "flagged",
        "manquant",
        "nsp",
        "ne sait pas",
        "no sabe",
    ];

    /// <summary>The number that a label is, or that it starts with in brackets, as in haven's <c>[96] period not returned</c>.</summary>
    public static double? Number(string label)
    {
        var text = label.AsSpan().Trim();
        if (text is ['[', ..] && text.IndexOf(']') is > 0 and int close)
            text = text[1..close];
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;
    }

    /// <summary>Whether a label holds any of some phrases as whole words, in any letter case and with any punctuation.</summary>
    public static bool Has(string label, params ReadOnlySpan<string> phrases)
    {
        string words = $" {Words(label)} ";
        foreach (string phrase in phrases)
        {
            if (words.Contains($" {Words(phrase)} ", StringComparison.Ordinal))
                return true;
        }
        return false;
    }

    public static bool IsNoAnswer(string label) => Has(label, NoAnswer);

    /// <summary>A code whose label is another number, which shows that the codes were renumbered; null if there is none.</summary>
    public static double? Renumbered(IReadOnlyDictionary<double, string>? labels) =>
        labels?.Where(pair => Number(pair.Value) is { } number && number != pair.Key).Select(pair => (double?)pair.Key).Min();

    /// <summary>A variable's values, or the numbers in their labels if it was renumbered.</summary>
    public static double[] Numbers(Variable variable) =>
        Renumbered(variable.Labels) is null
            ? variable.ToArray()
            : Array.ConvertAll(variable.ToArray(), code =>
                variable.Labels.TryGetValue(code, out string? label) ? Number(label) ?? double.NaN : code
            );

    private static string Words(string text) =>
        string.Join(
            ' ',
            string.Concat(UnicodeForm.Composed(text).Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
}
