using System.Text;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Quintum.Tests;

public class DocumentTests
{
    private static readonly string[] Labels = [@"\input{x} 5% & $_#~^", "<w:p/> a|b *c* [d](e)\u0001"];

    private static Result Ratios =>
        Catalogue.Find("ppr")!.Run([OutputTests.Awkward(Labels)], new PeriodOptions { By = ["place"] });

    /// <summary>The text of a Word file, a paragraph to a line, once the Open XML validator has found no fault in it.</summary>
    internal static string ValidWordText(byte[] bytes)
    {
        using var file = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
        Assert.Empty(new OpenXmlValidator(FileFormatVersions.Office2019).Validate(file).Select(fault => fault.Description));
        return string.Join('\n', file.MainDocumentPart!.Document!.Descendants<Word.Paragraph>().Select(paragraph => paragraph.InnerText));
    }

    private static byte[] Written(Result result, OutputFormat format)
    {
        using var stream = new MemoryStream();
        result.Write(stream, format);
        return stream.ToArray();
    }

    private static string Text(Result result, OutputFormat format) => Encoding.UTF8.GetString(Written(result, format));

    [Fact]
    public void A_Word_table_has_the_figures_in_cells_under_a_header_and_labels_as_text()
    {
        var result = Ratios;
        byte[] bytes = Written(result, OutputFormat.Docx);
        Says(ValidWordText(bytes), "Table 1. Period parity", "Figure 1. ", "Share who progress", "The data are simulated");

        using var file = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
        Word.TableRow[] rows = [.. file.MainDocumentPart!.Document!.Descendants<Word.Table>().First().Elements<Word.TableRow>()];
        string[][] cells = Array.ConvertAll(rows, row => row.Elements<Word.TableCell>().Select(cell => cell.InnerText).ToArray());
        Assert.NotEmpty(rows[0].Descendants<Word.TableHeader>());
        Assert.Equal(["<i>Place</i>", "all", Labels[0], Labels[1].Replace('\u0001', ' ')], cells.Select(row => row[0]));
        var third = result.Get(Measure.Ppr, "2-3");
        Assert.Equal(Invariant($"{third.Value:0.000}{third.Lower:0.000}–{third.Upper:0.000}"), cells[1][Array.IndexOf(cells[0], "2-3")]);
    }

    [Theory]
    [InlineData("report --example --by v025", "Headline figures")]
    [InlineData("report --example --by v024,v025", "Methods and sources")]
    [InlineData("inspect --example", "What was read")]
    [InlineData("inspect --example --find educ", "v106")]
    public void A_report_or_inspection_is_valid_Word_and_says_the_same_in_LaTeX_and_Markdown(string line, string said)
    {
        using var scratch = new Scratch();
        foreach (string ending in Run.Words("docx tex md"))
            Run.Successful([.. Run.Words(line), "-o", scratch[$"out.{ending}"]]);
        Says(ValidWordText(File.ReadAllBytes(scratch["out.docx"])), said);
        Says(File.ReadAllText(scratch["out.tex"]), said);
        Says(File.ReadAllText(scratch["out.md"]), said);
    }

    [Fact]
    public void Markdown_keeps_labels_as_text_and_every_row_as_wide_as_its_header()
    {
        string text = Text(Ratios, OutputFormat.Md);
        Says(text, @"| \\input\{x\} 5% \& \$\_\#\~\^ |", @"| \<w:p/\> a\|b \*c\* \[d\](e)");
        string table = text.Split("\n\n").First(block => block.StartsWith('|'));
        Assert.Single(table.Split('\n').DistinctBy(line => line.Replace(@"\|", "", StringComparison.Ordinal).Count('|')));
    }

    [Fact]
    public void LaTeX_keeps_labels_as_text_compiles_and_fits_the_page()
    {
        string text = Text(Ratios, OutputFormat.Tex);
        Says(text, @"\textbackslash{}input\{x\} 5\% \& \$\_\#\textasciitilde{}\textasciicircum{} & ", @"\toprule", @"\bottomrule");

        string? latex = Places.OnPath("pdflatex");
        Assert.SkipWhen(latex is null, "pdflatex is not on the PATH.");
        using var scratch = new Scratch();
        scratch.Write("ratios.tex", text);
        Run.Successful("report", "--example", "--by", "v025", "-o", scratch["report.tex"]);
        Run.Successful("intervals", "--example", "--by", "v024,v025,v106", "-o", scratch["groups.tex"]);
        scratch.Write(
            "paper.tex",
            @"\documentclass{article}\usepackage{booktabs}\begin{document}\hfuzz=15pt\input{ratios}\input{groups}\input{report}\end{document}"
        );
        string log = Run.AsProcess(latex, ["-halt-on-error", "-interaction=nonstopmode", "paper"], scratch.Folder).Succeeded().Output;
        Says(log, "Output written");
        Assert.DoesNotMatch("Overfull .hbox|Float too large", log);
    }
}
