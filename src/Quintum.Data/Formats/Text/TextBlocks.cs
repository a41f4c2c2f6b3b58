using System.Buffers;

namespace Quintum.Data.Formats;

/// <summary>Some whole rows of delimited text, in borrowed memory.</summary>
internal sealed class TextBlock(char[] text, int length)
{
    public bool HasQuotes => text.AsSpan(0, length).Contains('"');

    public TextReader Open() => new Reader(text.AsMemory(0, length));

    public void Release() => ArrayPool<char>.Shared.Return(text);

    private sealed class Reader(ReadOnlyMemory<char> text) : TextReader
    {
        private ReadOnlyMemory<char> _unread = text;

        public override int Read(Span<char> buffer)
        {
            int count = Math.Min(buffer.Length, _unread.Length);
            _unread.Span[..count].CopyTo(buffer);
            _unread = _unread[count..];
            return count;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));
    }
}

/// <summary>Cuts delimited text into blocks at line ends that lie outside quotation marks, so that each can be parsed alone.</summary>
internal sealed class TextBlocks(TextReader text, int size)
{
    private char[] _leftOver = [];

    /// <summary>
    /// Cuts the next block; null at the end. A row that is too long is returned unfinished, so that the parser refuses it.
    /// </summary>
    public TextBlock? Next()
    {
        for (int room = Math.Max(size, 2 * _leftOver.Length); ; room *= 2)
        {
            char[] block = ArrayPool<char>.Shared.Rent(room);
            _leftOver.CopyTo(block, 0);
            int length = _leftOver.Length + text.ReadBlock(block.AsSpan(_leftOver.Length..room));
            int end = length < room ? length : EndOfLastRow(block.AsSpan(0, length));
            if (end == 0 && length > Limits.Line + 1)
                end = length;
            _leftOver = block[end..length];
            if (end > 0)
                return new TextBlock(block, end);
            ArrayPool<char>.Shared.Return(block);
            if (length == 0)
                return null;
        }
    }

    /// <summary>Where the last whole row ends; 0 if there is none. A return at the very end may yet be followed by a line feed.</summary>
    private static int EndOfLastRow(ReadOnlySpan<char> text)
    {
        if (text.EndsWith('\r'))
            text = text[..^1];
        bool isQuoted = text.Count('"') % 2 == 1;
        for (int at; (at = text.LastIndexOfAny('"', '\n', '\r')) >= 0; text = text[..at])
        {
            if (text[at] == '"')
                isQuoted = !isQuoted;
            else if (!isQuoted)
                return at + 1;
        }
        return 0;
    }
}
