using System.Text.RegularExpressions;

namespace Quintum.Data;

/// <summary>
/// Rewrites the name of a class in digits and signs: "Five or more children" becomes "5 +". It knows English, French, Spanish and
/// Portuguese, and Eurostat's codes, such as Y_GE50.
/// </summary>
internal static partial class ClassWords
{
    private const int LongestName = 80;

    /// <summary>The words for each number, from 0.</summary>
    private static readonly string[] Numbers =
    [
        "zero none nil childless nulliparous aucun aucune ninguno ninguna nenhum nenhuma zéro cero",
        "one first un une uno una um uma",
        "two second deux dos dois duas",
        "three third trois tres três",
        "four fourth quatre cuatro quatro",
        "five fifth cinq cinco",
        "six sixth seis",
        "seven seventh sept siete sete",
        "eight eighth huit ocho oito",
        "nine ninth neuf nueve nove",
        "ten tenth dix diez dez",
        "eleven onze once",
        "twelve douze doce doze",
        "thirteen treize trece treze",
        "fourteen quatorze catorce",
        "fifteen quinze quince",
        "sixteen",
        "seventeen",
        "eighteen",
        "nineteen",
        "twenty",
    ];

    /// <summary>Words that say what is counted, and so change no class.</summary>
    private static readonly HashSet<string> Units =
    [
        .. (
            "age aged ages year years yrs old child children kid kids birth births live alive ever born ceb parity order women with "
            + "st nd rd th an ans enfant enfants de año años ano anos hijo hijos filho filhos y"
        ).Split(' '),
    ];

    /// <summary>Phrases and the sign that replaces them. A phrase is listed before any shorter one that it contains.</summary>
    private static readonly (string Phrases, string Sign)[] Signs =
    [
        ("no children|no child|no live births|no births|without children|sans enfant|sin hijos|sem filhos", "0"),
        ("or more|and more|and over|or over|and above|or above|and older|or older|and higher|or higher|and up|or later|and later", "+"),
        ("et plus|ou plus|y más|y mas|o más|o mas|ou mais|e mais", "+"),
        ("or less|or fewer|and under|or under|or younger|and younger|and below|up to|le|≤", "<="),
        ("less than|fewer than|under|below|moins de|menos de|lt", "<"),
        ("at least|ge|≥", ">="),
        ("more than|over|above|gt", ">"),
        ("and +|et +|plus|p", "+"),
        ("to|à|a|–|—|‐|‑|−", "-"),
        ("and|or|et|ou|o|e", "&"),
    ];

    private static readonly Dictionary<string, string> DigitsOf = Numbers
        .SelectMany((words, number) => words.Split(' ').Select(word => (word, Wording.Number(number))))
        .ToDictionary();

    /// <summary>The label as numbers, signs and any unknown words, separated by spaces.</summary>
    public static string InSigns(string text)
    {
        if (text.Length > LongestName)
            return "";
        string line = $" {string.Join(' ', Token().Matches(UnicodeForm.Composed(text).ToLowerInvariant()).Select(token => token.Value))} ";
        line = MoreThan().Replace(line.Replace(" & ", " and ", StringComparison.Ordinal), " > ");
        line = line.StartsWith(" p ", StringComparison.Ordinal) ? line[2..] : line;
        foreach (var (phrases, sign) in Signs)
        {
            foreach (string phrase in phrases.Split('|'))
                line = line.Replace($" {phrase} ", $" {sign} ", StringComparison.Ordinal);
        }
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => !Units.Contains(word));
        return string.Join(' ', words.Select(word => DigitsOf.GetValueOrDefault(word, word)));
    }

    /// <summary>A run of digits or of letters, or a sign. Brackets, underscores and the marks of footnotes are no tokens.</summary>
    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}]+|[<>]=|[^\s\p{L}0-9()\[\]_*†‡¹²³⁴⁵]")]
    private static partial Regex Token();

    /// <summary>"Plus de 5" leaves 5 out, where "5 et plus" takes it in.</summary>
    [GeneratedRegex("^ (plus|más|mas|mais) de ")]
    private static partial Regex MoreThan();
}
