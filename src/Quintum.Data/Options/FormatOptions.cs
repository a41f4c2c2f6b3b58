namespace Quintum.Data;

/// <summary>
/// How to read a file, where the file itself may not say: its encoding, decimal mark, dictionary, sheet or place in a zip.
/// </summary>
public record FormatOptions
{
    /// <summary>
    /// The encoding of text, by name or code page, such as <c>windows-1251</c>. By default the declared one, else UTF-8, else Windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark of numbers written as text. By default it is told from the numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The path of a fixed-width file's Stata dictionary. By default it is found beside the data.</summary>
    public string? Dictionary { get; init; }

    /// <summary>The worksheet to read from a workbook. By default the one that holds birth histories, or the first table.</summary>
    public string? Sheet { get; init; }

    /// <summary>The file to read from a zip, by name or the end of its path. By default the women's file.</summary>
    public string? Member { get; init; }

    /// <summary>Receives the size of each block of bytes that is read from disk. It may be called from any thread.</summary>
    public IProgress<long>? Progress { get; init; }

    /// <summary>
    /// Stops the reading with an <see cref="OperationCanceledException"/>. It has no effect once the survey has been read.
    /// </summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>The sign between the whole part of a number and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
