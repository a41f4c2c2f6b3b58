using System.Text;

namespace Quintum.Support;

/// <summary>Makes a user's text safe to print.</summary>
internal static class SafeText
{
    /// <summary>Replaces control characters, which would drive a terminal, and whatever else XML cannot hold.</summary>
    public static string Of(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text
            : string.Concat(
                text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString())
            );

    public static string Shortened(string text, int most) =>
        new StringInfo(text) is { } info && info.LengthInTextElements > most
            ? info.SubstringByTextElements(0, most - 1).TrimEnd() + "…"
            : text;

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
