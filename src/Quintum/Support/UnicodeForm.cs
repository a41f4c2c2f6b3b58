using System.Text;

namespace Quintum.Support;

/// <summary>
/// Unicode writes "ã" as one character or as "a" and a mark, and the two look alike. This gives both the composed form (NFC).
/// <see cref="string.Normalize()"/> will not do: in a program without ICU, as ours is, it returns the text unchanged.
/// </summary>
internal static class UnicodeForm
{
    private const char FirstMark = '\u0300';

    // Korean syllables are composed by arithmetic, from a leading consonant, a vowel and perhaps a final consonant.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoFinal = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Finals = 28;

    public static string Composed(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(FirstMark, char.MaxValue))
            return text;
        List<int> parts = [];
        foreach (var character in text.EnumerateRunes())
            AddParts(character.Value, parts);
        return string.Concat(Joined(parts).Select(character => new Rune(character).ToString()));
    }

    /// <summary>Decomposes a character, keeping the marks on each letter sorted by Unicode combining class.</summary>
    private static void AddParts(int character, List<int> parts)
    {
        if (Tables.Parts.TryGetValue(character, out int[]? decomposed))
        {
            foreach (int part in decomposed)
                AddParts(part, parts);
            return;
        }
        int place = parts.Count;
        while (place > 0 && ClassOf(character) > 0 && ClassOf(parts[place - 1]) > ClassOf(character))
            place--;
        parts.Insert(place, character);
    }

    /// <summary>A character joins the last letter unless a mark of its own class or a higher one stands between them.</summary>
    private static List<int> Joined(List<int> parts)
    {
        List<int> joined = [];
        int letter = -1;
        foreach (int part in parts)
        {
            bool reachesLetter = letter >= 0 && (letter == joined.Count - 1 || ClassOf(joined[^1]) < ClassOf(part));
            if (reachesLetter && CompositeOf(joined[letter], part) is { } composite)
            {
                joined[letter] = composite;
                continue;
            }
            if (ClassOf(part) == 0)
                letter = joined.Count;
            joined.Add(part);
        }
        return joined;
    }

    private static int? CompositeOf(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Finals);
        bool lacksFinal = first - FirstSyllable is >= 0 and < Leads * Vowels * Finals && (first - FirstSyllable) % Finals == 0;
        if (lacksFinal && second - NoFinal is > 0 and < Finals)
            return first + second - NoFinal;
        return Tables.Composites.TryGetValue((first, second), out int composite) ? composite : null;
    }

    private static int ClassOf(int character) => Tables.Classes.GetValueOrDefault(character);

    /// <summary>The Unicode data, in a nested class so that it is loaded only for text that may need it.</summary>
    private static class Tables
    {
        private static readonly string[] Sections = ReadSections();

        public static readonly Dictionary<int, int[]> Parts = Entries(Sections[1])
            .Concat(Entries(Sections[2]))
            .ToDictionary(entry => entry[0], entry => entry[1..]);

        public static readonly Dictionary<(int, int), int> Composites = Entries(Sections[1])
            .ToDictionary(entry => (entry[1], entry[2]), entry => entry[0]);

        public static readonly Dictionary<int, int> Classes = Entries(Sections[3])
            .SelectMany(range => Enumerable.Range(range[0], range[1] - range[0] + 1).Select(mark => (mark, range[2])))
            .ToDictionary();

        /// <summary>Each table of the file starts with a line of its own that begins with '#'.</summary>
        private static string[] ReadSections()
        {
            using var file = new StreamReader(typeof(Tables).Assembly.GetManifestResourceStream("UnicodeTables.txt")!);
            return file.ReadToEnd().Split('#');
        }

        private static IEnumerable<int[]> Entries(string section) =>
            section[section.IndexOf('\n', StringComparison.Ordinal)..]
                .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => Array.ConvertAll(entry.Split(['=', '+', '-']), digits => Convert.ToInt32(digits, 16)));
    }
}
