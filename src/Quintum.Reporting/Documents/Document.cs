namespace Quintum.Reporting;

/// <summary>What a page, a Word file, LaTeX and Markdown all show.</summary>
internal sealed record Document(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    /// <summary>Said once at the end by the formats that cannot fold.</summary>
    public string? NoteOnFolds =>
        Sections.Any(section => section.Blocks.Any(block => block is Fold))
            ? "Further tables are in the HTML report and in the workbook, which the same command writes."
            : null;

    public static bool IsOne(OutputFormat format) =>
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
