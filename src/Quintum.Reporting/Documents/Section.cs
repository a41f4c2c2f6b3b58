using Quintum.Results;

namespace Quintum.Reporting;

internal enum ListKind
{
    Notes,
    Warnings,
    References,
}

internal sealed record Bullets(ListKind Kind, IReadOnlyList<string> Items) : Block;

/// <summary>A few headline estimates, which HTML shows in large type, each in its own box.</summary>
internal sealed record Cards(IReadOnlyList<(string Label, PrintedCell Cell)> Items) : Block
{
    /// <summary>Their caption in the formats that print them as a table.</summary>
    public string Title { get; init; } = "Main figures";

    /// <summary>Adds to the caption what these estimates cover, such as their period.</summary>
    public Cards Describing(IEnumerable<Estimate> rows) => this with { Title = Caption.Of(Title, rows) };

    public PrintedTable AsTable() =>
        new(
            Title,
            ["Figure", "Estimate"],
            1,
            [.. Items.Select(card => new[] { new PrintedCell(card.Label), card.Cell })],
            new Grid([], [])
        );
}

/// <summary>Short statements, each under its name.</summary>
internal sealed record Facts(IReadOnlyList<(string Name, string Text)> Items) : Block;

/// <summary>Detail that is collapsed in HTML until the reader clicks its summary, and is printed only if it is open.</summary>
internal sealed record Fold(string Summary, IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>Null if none of the blocks has any content.</summary>
    public static Fold? Of(string summary, params IEnumerable<Block?> blocks) =>
        Section.WithContent(blocks) is [_, ..] present ? new Fold(summary, present) : null;
}

/// <summary>A headed part of a document.</summary>
internal sealed class Section(string id, string title, params IEnumerable<Block?> blocks)
{
    public string Id => id;

    public string Title => title;

    public IReadOnlyList<Block> Blocks { get; } = WithContent(blocks);

    /// <summary>Its blocks, with each <see cref="Fold"/> replaced by the blocks inside it.</summary>
    public IEnumerable<Block> Unfolded => Blocks.SelectMany(block => block is Fold fold ? fold.Blocks : [block]);

    public static Block[] WithContent(IEnumerable<Block?> blocks) =>
        [.. blocks.OfType<Block>().Where(block => block is not (Bullets { Items: [] } or Paragraph { Text: "" }))];
}
