using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Markdown with pipe tables, as GitHub, Pandoc and Quarto read it.</summary>
internal sealed class Markdown(TextWriter writer) : Markup(writer)
{
    private const string Reserved = @"\`*_{}[]<>|#&~$@^";

    protected override string Escaped(string text) =>
        string.Concat(
            SafeText.Of(text).Select(letter => Reserved.Contains(letter, StringComparison.Ordinal) ? $@"\{letter}" : $"{letter}")
        );

    protected override void Begin(Document document, bool hasSections)
    {
        if (!hasSections)
            return;
        Writer.Write($"# {Escaped(document.Title)}\n\n");
        Paragraph(document.Subtitle);
    }

    protected override void Heading(string title) => Writer.Write($"## {Escaped(title)}\n\n");

    protected override void List(IEnumerable<string> items) =>
        Writer.Write($"{string.Concat(items.Select(item => $"- {Escaped(item)}\n"))}\n");

    protected override void Table(PrintedTable table)
    {
        void Line(IEnumerable<string> cells) => Writer.Write($"| {string.Join(" | ", cells)} |\n");
        string Text(PrintedCell cell) =>
            Escaped(
                $"{cell.Text}{(cell.Marks is [not '*', ..] ? " " : "")}{cell.Marks}{(cell.Interval is null ? "" : $" ({cell.Interval})")}"
            );

        Writer.Write($"**{Escaped(table.Title)}**\n\n");
        Line(table.Header.Select(Escaped));
        Line(table.Header.Select((_, column) => column < table.Stubs ? "---" : "---:"));
        foreach (var row in table.Rows)
            Line(row.Select(Text));
        Writer.Write('\n');
        if (table.Legend("After") is [_, ..] legend)
            Paragraph(legend);
    }
}
