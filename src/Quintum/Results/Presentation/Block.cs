namespace Quintum.Results;

/// <summary>A part of a document, such as a <see cref="Paragraph"/>, a <see cref="PrintedTable"/> or a <see cref="Chart"/>.</summary>
internal abstract record Block
{
    public static implicit operator Block(string text) => new Paragraph(text);
}

internal sealed record Paragraph(string Text) : Block;
