namespace Quintum.Reporting;

/// <summary>Titled sections of text, tables and charts, which can be written as HTML, Word, LaTeX or Markdown.</summary>
internal sealed record Document(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    /// <summary>Only HTML can collapse a <see cref="Fold"/>. The other formats leave it out, and end with this note.</summary>
    public string? NoteOnOmittedTables =>
        Sections.Any(section => section.Blocks.Any(block => block is Fold))
            ? "Further tables are in the HTML report and in the workbook, which the same command writes."
            : null;

    /// <summary>Whether a format is one of those in which a document can be written.</summary>
    public static bool IsDocumentFormat(OutputFormat format) =>
        format is OutputFormat.Html or OutputFormat.Docx or OutputFormat.Tex or OutputFormat.Md;

    public void Write(Stream stream, OutputFormat format)
    {
        if (format == OutputFormat.Docx)
            WordFile.Write(stream, this);
        else if (format == OutputFormat.Html)
            Output.WithWriter(stream, writer => Page.Write(writer, Title, Subtitle, Sections));
        else
            Output.WithWriter(stream, writer =>
                (format == OutputFormat.Tex ? new Latex(writer) : (Markup)new Markdown(writer)).Write(this)
            );
    }
}
