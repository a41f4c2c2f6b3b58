using System.Text.RegularExpressions;

namespace Quintum.Data;

/// <summary>Parses a condition: comparisons on codes or labels, joined by and, or, not, in and parentheses.</summary>
internal sealed partial class FilterParser
{
    private const int MostTokens = 2000;
    private const int MostDepth = 100;
    private readonly string _text;
    private readonly List<(string Text, bool IsWord, bool IsQuoted)> _tokens = [];
    private int _next;

    private FilterParser(string text)
    {
        _text = text;
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["stray"].Success)
                throw Fault("a quotation mark is not closed");
            bool quoted = token.Groups["quoted"].Success;
            _tokens.Add((quoted ? token.Groups["quoted"].Value : token.Value, token.Groups["word"].Success, quoted));
        }
        if (_tokens.Count > MostTokens)
            throw Fault("it is too long");
    }

    private string Here => _next < _tokens.Count ? $"at {Wording.Quote(_tokens[_next].Text)}" : "at the end";

    public static Filter Parse(string text)
    {
        var parser = new FilterParser(text);
        var filter = parser.Either(0);
        return parser._next == parser._tokens.Count ? filter : throw parser.Fault($"expected 'and' or 'or' {parser.Here}");
    }

    private Filter Either(int depth)
    {
        var filter = Both(depth);
        while (Take("or", "|", "||"))
            filter = new Filter.Joined(filter, Both(depth), NeedsBoth: false);
        return filter;
    }

    private Filter Both(int depth)
    {
        var filter = Term(depth);
        while (Take("and", "&", "&&"))
            filter = new Filter.Joined(filter, Term(depth), NeedsBoth: true);
        return filter;
    }

    private Filter Term(int depth)
    {
        if (depth > MostDepth)
            throw Fault("it is nested too deeply");
        if (Take("not", "!", "~"))
            return new Filter.Not(Term(depth + 1));
        if (!Take("("))
            return Comparison();
        var inner = Either(depth + 1);
        return Take(")") ? inner : throw Fault($"expected ')' {Here}");
    }

    private Filter Comparison()
    {
        if (_next == _tokens.Count || _tokens[_next] is { IsWord: false, IsQuoted: false })
            throw Fault($"expected a variable {Here}");
        string variable = _tokens[_next++].Text;
        if (Take("in"))
            return new Filter.Among(variable, ValueList());
        if (Take("not"))
            return Take("in") ? new Filter.Not(new Filter.Among(variable, ValueList())) : throw Fault($"expected 'in' {Here}");
        if (Take("==", "="))
            return new Filter.Among(variable, [Value()]);
        if (Take("!=", "<>", "~="))
            return new Filter.Not(new Filter.Among(variable, [Value()]));
        if (Take("<", "<=", ">", ">="))
            return new Filter.Ordered(variable, _tokens[_next - 1].Text, Value());
        throw Fault($"expected ==, !=, <, <=, >, >= or 'in' {Here}");
    }

    private List<string> ValueList()
    {
        bool bracketed = Take("(", "[");
        List<string> values = [Value()];
        while (Take(","))
            values.Add(Value());
        return !bracketed || Take(")", "]") ? values : throw Fault($"expected ')' {Here}");
    }

    /// <summary>A quoted value, or the bare words up to the next 'and' or 'or', so that most labels need no quotes.</summary>
    private string Value()
    {
        if (_next < _tokens.Count && _tokens[_next].IsQuoted)
            return _tokens[_next++].Text;
        int first = _next;
        while (_next < _tokens.Count && _tokens[_next].IsWord && !Is("and", "or"))
            _next++;
        return _next > first
            ? string.Join(' ', _tokens[first.._next].Select(token => token.Text))
            : throw Fault($"expected a value {Here}");
    }

    private bool Is(params string[] options) =>
        _next < _tokens.Count && !_tokens[_next].IsQuoted && options.Contains(_tokens[_next].Text, StringComparer.OrdinalIgnoreCase);

    private bool Take(params string[] options)
    {
        bool found = Is(options);
        _next += found ? 1 : 0;
        return found;
    }

    private BadCallException Fault(string cause) =>
        new($"`Where` {Wording.Quote(_text)}: {cause}. Write it like: v025==rural and v106 in (1, 2).");

    [GeneratedRegex(
        """
            "(?<quoted>[^"]*)"|'(?<quoted>[^']*)'|[=!~<>]=|<>|&&|\|\||[=!~<>&|(),\[\]]|(?<stray>["'])|(?<word>[^\s=!~<>&|(),\[\]"]+)
            """
    )]
    private static partial Regex Token();
}
