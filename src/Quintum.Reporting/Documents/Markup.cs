using System.Diagnostics;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Writes a document's text and tables in LaTeX or Markdown. Charts are left out, as neither can hold one in its file.</summary>
internal abstract class Markup(TextWriter writer)
{
    protected TextWriter Writer => writer;

    public void Write(Document document)
    {
        bool hasSections = document.Sections.Count > 1;
        Begin(document, hasSections);
        foreach (var section in document.Sections)
        {
            if (hasSections)
                Heading(section.Title);
            foreach (var block in section.Blocks)
                Write(block);
        }
        if (!hasSections)
            Paragraph($"{document.Subtitle}.");
        if (document.NoteOnOmittedTables is { } note)
            Paragraph(note);
    }

    /// <summary>Escapes the characters of a text that the language would read as markup.</summary>
    protected abstract string Escaped(string text);

    protected abstract void Begin(Document document, bool hasSections);

    protected abstract void Heading(string title);

    protected abstract void List(IEnumerable<string> items);

    protected abstract void Table(PrintedTable table);

    protected void Paragraph(string text) => writer.Write($"{Escaped(text)}\n\n");

    private void Write(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                Paragraph(paragraph.Text);
                break;
            case Bullets list:
                List(list.Items);
                break;
            case Facts facts:
                List(facts.Items.Select(fact => $"{fact.Name}: {fact.Text}"));
                break;
            case Cards cards:
                Table(cards.AsTable());
                break;
            case PrintedTable table:
                Table(table);
                break;
            case Chart or Fold:
                break;
            default:
                throw new UnreachableException($"Text cannot show a {block.GetType().Name}.");
        }
    }
}
