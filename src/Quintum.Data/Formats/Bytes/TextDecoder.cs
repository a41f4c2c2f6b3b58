using System.Text;
using System.Text.Unicode;

namespace Quintum.Data.Formats;

/// <summary>Decodes in the chosen or declared encoding; without one, as UTF-8 where that is valid and else as Windows-1252.</summary>
internal sealed class TextDecoder(Encoding? encoding)
{
    private string? _firstGuess;

    /// <summary>What to tell the user if a code page had to be guessed.</summary>
    public string? Note =>
        _firstGuess is null
            ? null
            : $"Some text is not UTF-8 and was read as Windows-1252, such as {Wording.Quote(_firstGuess)}. If that looks wrong, name the "
                + "code page with `Encoding`.";

    /// <summary>Makes a decoder for one of several parts of a file that are read in parallel.</summary>
    public TextDecoder ForPiece() => new(encoding);

    /// <summary>
    /// Records that a part had to guess the encoding. Call it in the order of the parts, so that the note quotes the first case.
    /// </summary>
    public void Join(TextDecoder ofPiece) => _firstGuess ??= ofPiece._firstGuess;

    /// <summary>The encoding that the user asked for; null if none was named.</summary>
    public static Encoding? ChosenIn(FormatOptions options) =>
        options.Encoding is not { } name
            ? null
            : Find(name)
                ?? throw new BadCallException(
                    $"`Encoding`: {Wording.Quote(name)} is not known. Write it like windows-1252, iso-8859-2 or utf-8."
                );

    /// <summary>The encoding with a name or a code page number, or null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        string bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase)
            ? name[2..]
            : name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase);
        try
        {
            return int.TryParse(bare, CultureInfo.InvariantCulture, out int page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(bare) ?? Encoding.GetEncoding(bare);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The text before the first zero byte, without spaces at its ends.</summary>
    public string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = Trim(bytes);
        if (Ascii.IsValid(bytes))
            return Encoding.ASCII.GetString(bytes);
        if (encoding is not (null or UTF8Encoding))
            return encoding.GetString(bytes);
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        // A label cut to length can end in half a character.
        var chars = new char[bytes.Length];
        if (
            Utf8.ToUtf16(bytes, chars, out _, out int written, replaceInvalidSequences: false, isFinalBlock: false)
                == System.Buffers.OperationStatus.NeedMoreData
            && !Ascii.IsValid(chars.AsSpan(0, written))
        )
        {
            return new string(chars, 0, written);
        }
        string guess = Find("1252")!.GetString(bytes);
        _firstGuess ??= guess;
        return guess;
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> bytes)
    {
        // Most cells are a few bytes long, for which plain loops beat the framework's searches.
        int start = 0;
        while (start < bytes.Length && bytes[start] == ' ')
            start++;
        int end = start;
        while (end < bytes.Length && bytes[end] != 0)
            end++;
        while (end > start && bytes[end - 1] == ' ')
            end--;
        return bytes[start..end];
    }

    /// <summary>The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray; and the mark's length.</summary>
    public static (Encoding? Encoding, int Mark) Marked(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 8, 0, > 8, 0, > 8, 0, ..] => (Encoding.Unicode, 0),
            [0, > 8, 0, > 8, 0, > 8, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };

    /// <summary>The whole of a small text file, such as a dictionary.</summary>
    public string ReadAll(ByteSource source)
    {
        byte[] bytes = source.ReadAll(Limits.Block);
        var (marked, mark) = Marked(bytes);
        return marked is null or UTF8Encoding ? Decode(bytes.AsSpan(mark)) : marked.GetString(bytes.AsSpan(mark));
    }
}
