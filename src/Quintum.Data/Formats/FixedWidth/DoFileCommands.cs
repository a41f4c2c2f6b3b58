using System.Text;

namespace Quintum.Data.Formats;

/// <summary>A command of a do-file, as words without their quotes, and the line on which it starts.</summary>
internal readonly record struct DoCommand(int Line, string[] Words);

/// <summary>Splits a Stata do-file into commands, minding comments, continued lines and <c>#delimit</c>.</summary>
internal sealed class DoFileCommands
{
    private readonly List<DoCommand> _commands = [];
    private readonly List<string> _words = [];
    private int _line;
    private int _firstLine;
    private bool _inComment;

    private DoFileCommands(string text)
    {
        bool semicolons = false;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            _line++;
            var rest = line.Trim();
            if (!_inComment && rest.StartsWith("#d"))
                semicolons = rest.Contains(';');
            else if ((_inComment || !rest.StartsWith("*")) && !ReadWords(rest) && !semicolons)
                EndCommand();
        }
        EndCommand();
    }

    public static List<DoCommand> Of(string text) => new DoFileCommands(text)._commands;

    public static bool Abbreviates(string typed, string word, int least) =>
        typed.Length >= least && typed.Length <= word.Length && Ascii.EqualsIgnoreCase(typed, word.AsSpan(0, typed.Length));

    /// <summary>Adds a line's words to the command so far, and says whether the command goes on in the next line.</summary>
    private bool ReadWords(ReadOnlySpan<char> rest)
    {
        for (; !rest.IsEmpty; rest = rest.TrimStart())
        {
            if (_inComment)
            {
                int end = rest.IndexOf("*/");
                _inComment = end < 0;
                rest = _inComment ? [] : rest[(end + 2)..];
            }
            else if (rest.StartsWith("/*"))
            {
                _inComment = true;
                rest = rest[2..];
            }
            else if (rest.StartsWith("//"))
            {
                return rest.StartsWith("///");
            }
            else if (rest[0] == ';')
            {
                EndCommand();
                rest = rest[1..];
            }
            else
            {
                rest = ReadWord(rest);
            }
        }
        return _inComment;
    }

    private ReadOnlySpan<char> ReadWord(ReadOnlySpan<char> rest)
    {
        if (_words.Count == 0)
            _firstLine = _line;
        if (rest.StartsWith("`\""))
            return ReadQuoted(rest[2..], "\"'");
        if (rest[0] == '"')
            return ReadQuoted(rest[1..], "\"");
        int length = rest[1..].IndexOfAny(" \t;\",") is >= 0 and int next ? next + 1 : rest.Length;
        _words.Add(rest[..length].ToString());
        return rest[length..];
    }

    private ReadOnlySpan<char> ReadQuoted(ReadOnlySpan<char> rest, string close)
    {
        int end = rest.IndexOf(close);
        _words.Add((end < 0 ? rest : rest[..end]).ToString());
        return end < 0 ? [] : rest[(end + close.Length)..];
    }

    private void EndCommand()
    {
        if (_words.Count > 0)
            _commands.Add(new DoCommand(_firstLine, [.. _words]));
        _words.Clear();
    }
}
