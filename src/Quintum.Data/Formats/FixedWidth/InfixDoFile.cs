using System.Text.RegularExpressions;
using static Quintum.Data.Formats.DoFileCommands;

namespace Quintum.Data.Formats;

/// <summary>A do-file as a dictionary, as from IPUMS: <c>infix</c> places the variables, and <c>replace</c> scales some.</summary>
internal sealed partial class InfixDoFile
{
    private static readonly string[] OtherChanges = ["drop", "keep", "recode", "mvdecode", "mvencode", "rename", "merge", "append"];

    private readonly string _name;
    private readonly List<FixedField> _fields = [];
    private readonly Dictionary<string, int> _indexes = [];
    private int _line;

    public InfixDoFile(string name, string text)
    {
        _name = name;
        string? note = null;
        foreach (var command in DoFileCommands.Of(text))
        {
            _line = command.Line;
            string[] words = WithoutPrefixes(command);
            if (ListsVariables(words))
                ReadInfix(words);
            else if (words is ["replace", _, ..])
                ReadReplace(string.Join(' ', words));
            else if (words is [var verb, ..] && OtherChanges.Contains(verb) && _fields.Count > 0)
                note ??= $"{name} changes the data with commands that were not run, first '{verb}' on line {_line}.";
        }
        Layout = new FixedLayout(_fields) { Note = note, HoldsLabelCommands = true };
    }

    public FixedLayout Layout { get; }

    public static bool Recognises(string text) =>
        text.Contains("infix", StringComparison.Ordinal)
        && DoFileCommands.Of(text).Exists(command => ListsVariables(WithoutPrefixes(command)));

    private static bool ListsVariables(string[] words) => words is ["infix", not ("using" or "dictionary"), ..];

    private static string[] WithoutPrefixes(DoCommand command) => [.. command.Words.SkipWhile(word => IsPrefix(word.TrimEnd(':')))];

    private static bool IsPrefix(string word) =>
        word.Length == 0 || Abbreviates(word, "quietly", 3) || Abbreviates(word, "capture", 3) || Abbreviates(word, "noisily", 1);

    private void ReadInfix(string[] words)
    {
        if (_fields.Count > 0)
            throw Fault("a second 'infix' means several kinds of record. Ask IPUMS for a rectangular extract, not a hierarchical one");
        int end = Array.IndexOf(words, "using");
        if (end < 0)
            throw Fault("the 'infix' command has no 'using', so the do-file may be truncated");
        if (words[end..].Any(word => word is "if" or "in"))
            throw Fault("the 'infix' command reads only some records. Remove its 'if' or 'in', and choose women with `Where`");

        string list = string.Join(' ', words[1..end]);
        for (int at = 0; at < list.Length;)
        {
            var entry = Entry().Match(list, at);
            if (!entry.Success)
                throw Fault($"in the 'infix' command, {Wording.Quote(list[at..])} does not start like 'int year 1-4'");
            Add(entry);
            at += entry.Length;
        }
    }

    private void Add(Match entry)
    {
        string name = entry.Groups["name"].Value;
        int first = int.Parse(entry.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        int last = entry.Groups["last"].Success ? int.Parse(entry.Groups["last"].ValueSpan, CultureInfo.InvariantCulture) : first;
        if (first < 1 || last < first || last - first >= Limits.Label || last > Limits.Line)
            throw Fault($"the place of {name} is impossible");
        if (!_indexes.TryAdd(name, _fields.Count))
            throw Fault($"{name} is listed twice");
        bool isText = entry.Groups["type"].Value.StartsWith("str", StringComparison.Ordinal);
        _fields.Add(new FixedField(name, "", Line: 0, first - 1, last - first + 1, isText));
        Limits.CheckColumns(_name, _fields.Count);
    }

    /// <summary>
    /// Follows a <c>replace</c> command that scales a variable. Any other is refused, since ignoring it would give other numbers than Stata
    /// does.
    /// </summary>
    private void ReadReplace(string command)
    {
        var division = Division().Match(command);
        if (
            !division.Success
            || !_indexes.TryGetValue(division.Groups["name"].Value, out int index)
            || _fields[index].IsText
            || !Cells.TryNumber(division.Groups["divisor"].ValueSpan, out double divisor)
            || divisor < 1
        )
        {
            throw Fault(
                $"{Wording.Quote(command)} is not a plain division of a listed variable, such as 'replace perweight = perweight / 100'. "
                    + "Remove the line, or run the do-file in Stata and save a .dta"
            );
        }
        _fields[index] = _fields[index] with { Divisor = _fields[index].Divisor * divisor };
    }

    private BadDataException Fault(string cause) => new($"{_name}, line {_line}: {cause}.");

    [GeneratedRegex(
        @"\G((?<type>byte|int|long|float|double|str[0-9]*) )?(?<name>\w+) (?<first>[0-9]{1,8})( ?- ?(?<last>[0-9]{1,8}))?( |$)"
    )]
    private static partial Regex Entry();

    [GeneratedRegex(@"^replace (?<name>\w+) ?= ?\k<name> ?/ ?(?<divisor>[0-9][0-9.e+]*)$")]
    private static partial Regex Division();
}
