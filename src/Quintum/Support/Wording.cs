namespace Quintum.Support;

/// <summary>Pieces of messages and labels.</summary>
internal static class Wording
{
    public static string Count(long count, string one, string? many = null) =>
        Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    public static string Women(long count) => Count(count, "woman", "women");

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A name in C# as users type it: max-age for MaxAge.</summary>
    public static string Hyphenated(string name) =>
        string.Concat(name.Select((letter, i) => $"{(i > 0 && char.IsUpper(letter) ? "-" : "")}{char.ToLowerInvariant(letter)}"));

    public static string List(IEnumerable<string> items, int most = 12)
    {
        string[] first = [.. items.Take(most + 1)];
        return string.Join(", ", first.Take(most)) + (first.Length > most ? ", …" : "");
    }

    /// <summary>Text from a file, cut to a length that suits a message.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c));
        return $"'{shown}{(text.Length > 40 ? "…" : "")}'";
    }
}
