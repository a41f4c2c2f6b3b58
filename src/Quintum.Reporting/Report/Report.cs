using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>Writes a whole analysis as one document. It holds aggregates only, never a woman's record.</summary>
public static class Report
{
    /// <summary>
    /// Writes the report as one HTML page that needs no network, as a Word, LaTeX or Markdown document,
    /// as a workbook with a sheet for each table, or as CSV or JSON with every estimate.
    /// </summary>
    /// <exception cref="BadCallException">The format is Table or Svg.</exception>
    public static void Write(
        this FullAnalysis analysis,
        Stream stream,
        OutputFormat format = OutputFormat.Html,
        Provenance? provenance = null
    )
    {
        Require.That(
            format is not (OutputFormat.Table or OutputFormat.Svg),
            "A report is written as .html, .docx, .xlsx, .tex, .md, .csv or .json."
        );
        var estimates = Tidy.Of(analysis.Results);
        var sections = new Sections(analysis, provenance ?? new Provenance());
        if (Document.IsDocumentFormat(format))
        {
            DocumentOf(analysis, sections).Write(stream, format);
        }
        else if (format == OutputFormat.Xlsx)
        {
            Block[] blocks = [.. sections.All().SelectMany(section => section.Unfolded)];
            Workbook.Write(stream, "estimates", estimates, blocks.OfType<PrintedTable>(), blocks.SelectMany(TextOf));
        }
        else
        {
            Output.WithWriter(stream, format == OutputFormat.Csv ? estimates.WriteCsv : estimates.WriteJson);
        }
    }

    private static IEnumerable<string> TextOf(Block block) =>
        block switch
        {
            Paragraph paragraph => [paragraph.Text],
            Bullets list => list.Items,
            Facts facts => facts.Items.Select(fact => $"{fact.Name}: {fact.Text}"),
            _ => [],
        };

    private static Document DocumentOf(FullAnalysis analysis, Sections sections)
    {
        var surveys = analysis.Surveys;
        string[] simulated = [.. surveys.Where(survey => survey.Source.IsSimulated).Select(survey => survey.Name)];
        string?[] scope =
        [
            simulated.Length == 0 ? null
            : simulated.Length == surveys.Count ? "Simulated data, which describe no real population"
            : $"Simulated data, which describe no real population: {Wording.List(simulated)}",
            .. surveys.Select(survey => (surveys.Count > 1 ? $"{survey.Name}: " : "") + SurveyFacts.Summary(survey)),
            analysis.Options.Where is { } condition
                ? $"The estimates are of only the {Wording.Women(surveys.Sum(survey => survey.CountWhere(condition)))} with {condition}"
                : null,
        ];
        return new Document(
            $"Parity progression: {Wording.List(surveys.Select(survey => survey.Name))}",
            string.Join(". ", scope.OfType<string>()) + ".",
            sections.All()
        );
    }
}
