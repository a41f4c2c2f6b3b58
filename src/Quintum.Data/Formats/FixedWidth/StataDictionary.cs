using System.Text.RegularExpressions;

namespace Quintum.Data.Formats;

/// <summary>A Stata dictionary for <c>infix</c> (DHS flat files) or <c>infile</c> (NSFG).</summary>
internal sealed partial class StataDictionary
{
    private const int MostLines = 100;
    private readonly string _name;
    private readonly List<FixedField> _fields = [];
    private int _lines = 1;
    private int _headLines;
    private int _number;
    private int _line;
    private int _position;

    public StataDictionary(string name, string text)
    {
        _name = name;
        int open = OpeningBrace(text);
        int close = text.LastIndexOf('}');
        if (open < 0 || close < open)
            throw new BadDataException(
                $"{name}: this is no Stata dictionary, or it is truncated: expected 'infix dictionary {{ … }}' or 'infile "
                    + $"dictionary {{ … }}'."
            );
        _number = text.AsSpan(0, open).Count('\n');
        foreach (string line in text[(open + 1)..close].ReplaceLineEndings("\n").Split('\n'))
        {
            _number++;
            if (line.Trim() is { Length: > 0 } entry && entry[0] is not ('*' or '/'))
                ReadEntry(entry.Length <= Limits.Label ? entry : throw Fault("the line is too long"));
            Limits.CheckColumns(name, _fields.Count);
        }
        if (_fields.Count == 0)
            throw Fault("it lists no variables");
        Layout = new FixedLayout(_fields, Math.Max(_lines, _fields.Max(field => field.Line) + 1), _headLines);
    }

    public FixedLayout Layout { get; }

    public static bool Recognises(string text) => OpeningBrace(text) >= 0;

    /// <summary>Where the list of variables opens, or -1. Braces in comments and in the path after <c>using</c> do not count.</summary>
    private static int OpeningBrace(string text)
    {
        bool afterKeyword = false;
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            if (token.Groups["keyword"].Success)
                afterKeyword = true;
            else if (token.Value == "{")
                return afterKeyword ? token.Index : -1;
        }
        return -1;
    }

    private void ReadEntry(string entry)
    {
        for (Match directive; (directive = Directive().Match(entry)).Success; entry = entry[directive.Length..].TrimStart())
            Obey(directive.Groups["word"].Value.ToLowerInvariant(), Number(directive.Groups["n"], 1));
        if (entry.Length == 0)
            return;

        if (Infix().Match(entry) is { Success: true } infix)
        {
            int first = Number(infix.Groups["first"], 0);
            int last = Number(infix.Groups["last"], first);
            Add(infix, Number(infix.Groups["line"], _line + 1) - 1, first - 1, last - first + 1, 0);
        }
        else if (Infile().Match(entry) is { Success: true } infile)
        {
            Add(infile, _line, _position, Number(infile.Groups["width"], 0), Number(infile.Groups["decimals"], 0));
        }
        else
        {
            throw Fault(
                $"{Wording.Quote(entry)} is not a variable with a fixed place, such as 'int v008 1: 39-42' or '_column(22) int cmbirth %4f'"
            );
        }
    }

    private void Obey(string directive, int number)
    {
        switch (directive)
        {
            case "column":
                _position = number - 1;
                break;
            case "skip":
                _position += number;
                break;
            case "lines":
                _lines = number is >= 1 and <= MostLines ? number : throw Fault($"a record can have 1 to {MostLines} lines");
                break;
            case "line" or ":":
                _line = number - 1;
                _position = 0;
                break;
            case "newline":
                _line += number;
                _position = 0;
                break;
            default:
                _headLines = Math.Max(0, number - 1);
                break;
        }
    }

    private void Add(Match entry, int line, int start, int width, int decimals)
    {
        if (line is < 0 or >= MostLines || start < 0 || width is < 1 or > Limits.Label || start + width > Limits.Line || decimals > 20)
            throw Fault($"the place of {entry.Groups["name"].Value} is impossible");
        bool isText =
            entry.Groups["type"].Value.StartsWith("str", StringComparison.OrdinalIgnoreCase) || entry.Groups["kind"].Value is "s" or "S";
        string? labelSet = entry.Groups["set"] is { Success: true } set ? set.Value : null;
        string label = entry.Groups["label"].Value;
        _fields.Add(new FixedField(entry.Groups["name"].Value, label, line, start, width, isText, decimals, labelSet));
        _line = line;
        _position = start + width;
    }

    private int Number(Group digits, int otherwise) =>
        !digits.Success ? otherwise
        : int.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out int number) && number <= Limits.Line ? number
        : throw Fault($"{Wording.Quote(digits.Value)} is too large");

    private BadDataException Fault(string cause) => new($"{_name}, line {_number}: {cause}.");

    [GeneratedRegex(
        """
        ^[ \t]*(\*|//)[^\r\n]*               # a line of comment
        | /\*(?s:.*?)(\*/|\z)            # a block of comment
        | "[^"\r\n]*"                    # a quoted path
        | \{(?=[^\s{]\S{0,400}\s+\{)\S   # a brace in a bare path, with the real one to come
        | (?<keyword>\bdictionary\b)
        | \{
        """,
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(
        @"^(_(?<word>column|skip|lines|line|newline|firstlineoffile|first)\b(\s*\(\s*(?<n>\d+)\s*\))?|(?<n>\d+)\s*(?<word>lines|firstlineoffile|first|:))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Directive();

    [GeneratedRegex(
        @"^((?<type>byte|int|long|float|double|str\d*)\s+)?(?<name>[\w$]+)\s+((?<line>\d+)\s*:\s*)?(?<first>\d+)(\s*-\s*(?<last>\d+))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Infix();

    [GeneratedRegex(
        """^((?<type>byte|int|long|float|double|str\d*)\s+)?(?<name>[\w$]+)(\s*:\s*(?<set>\w+))?\s+%(?<width>\d+)(\.(?<decimals>\d+))?(?<kind>[fgesS])(\s*"(?<label>.*)")?$"""
    )]
    private static partial Regex Infile();
}
