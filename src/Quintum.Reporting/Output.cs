using System.Text;
using Quintum.Results;

namespace Quintum.Reporting;

/// <summary>The forms in which results are written.</summary>
public enum OutputFormat
{
    /// <summary>Tables for reading, in fixed-width text.</summary>
    Table,

    /// <summary>The output table at full precision.</summary>
    Csv,

    /// <summary>The output table as an array of objects.</summary>
    Json,

    /// <summary>A workbook with the output table, each printed table and the notes.</summary>
    Xlsx,

    /// <summary>A self-contained page with the printed tables, the chart and the notes.</summary>
    Html,

    /// <summary>The chart.</summary>
    Svg,

    /// <summary>A Word document with the printed tables, the chart and the notes.</summary>
    Docx,

    /// <summary>The printed tables and the notes for a LaTeX document that loads booktabs.</summary>
    Tex,

    /// <summary>The printed tables and the notes in Markdown.</summary>
    Md,
}

/// <summary>Writes results, spells and descriptions of surveys. Text is UTF-8, and a stream is left open.</summary>
public static class Output
{
    /// <summary>The result as tables for reading.</summary>
    public static string ToText(this Result result)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        WriteTables(Catalogue.ViewOf(result).Tables(), writer);
        return writer.ToString();
    }

    /// <summary>Writes a result in any format.</summary>
    /// <exception cref="BadDataException">A chart is asked for, and no estimate is fit to draw.</exception>
    public static void Write(this Result result, Stream stream, OutputFormat format)
    {
        var view = Catalogue.ViewOf(result, Document.IsDocumentFormat(format) ? result.Labels.GetValueOrDefault : null);
        if (format == OutputFormat.Svg)
        {
            var chart = view.Chart()
                ?? throw new BadDataException(
                    "There is nothing to draw: every estimate is missing or withheld. The table (--format table) says why."
                );
            WithWriter(stream, writer => writer.Write(new Drawing(chart, "f").Document() + "\n"));
            return;
        }
        string source = Wording.List(result.Estimates.Select(row => row.Survey).Distinct());
        string title = Caption.Of(result.Title, result.Estimates);
        Write(stream, format, title, Tidy.Of(result), () => view.Tables(), () => view.Chart(), result.Notes, source: source);
    }

    /// <summary>Writes the results of several methods as one output table, with a first column <c>method</c>.</summary>
    /// <exception cref="BadCallException">The format is a chart.</exception>
    public static void Write(this IReadOnlyList<Result> results, Stream stream, OutputFormat format)
    {
        Require.That(format != OutputFormat.Svg, "Several methods have no one chart. Write them as .csv, .json, .xlsx or .html.");
        Write(
            stream,
            format,
            "Results",
            Tidy.Of(results),
            () => [.. results.SelectMany(result => Catalogue.ViewOf(result).Tables())],
            () => null,
            results.SelectMany(result => result.Notes).Distinct()
        );
    }

    /// <summary>Writes a row per spell as CSV, JSON or a workbook.</summary>
    /// <exception cref="BadCallException">The format is not one of these.</exception>
    public static void Write(this IReadOnlyList<SpellList> spells, Stream stream, OutputFormat format)
    {
        Require.That(format is OutputFormat.Csv or OutputFormat.Json or OutputFormat.Xlsx, "Spells are written as .csv, .json or .xlsx.");
        Write(stream, format, "", Tidy.Of(spells), () => [], () => null, spells.SelectMany(list => list.Notes), "spells");
    }

    /// <summary>Writes what was recognised in some surveys' files, and their checks of quality. CSV and JSON hold the checks.</summary>
    public static void Describe(this IReadOnlyList<Survey> surveys, Stream stream, OutputFormat format) =>
        new Inspection(surveys).Write(stream, format);

    /// <inheritdoc cref="Describe"/>
    public static void Write(this Inspection inspection, Stream stream, OutputFormat format)
    {
        var surveys = inspection.Surveys;
        var quality = inspection.Quality;
        if (format == OutputFormat.Svg)
        {
            quality.Write(stream, format);
            return;
        }

        string[] notes =
        [
            .. surveys.SelectMany(survey =>
                survey
                    .Notes.Except(survey.NotesOnLeftOut)
                    .Select(note => surveys.Count > 1 ? $"{survey.Name}: {note}" : note)
            ),
            .. quality.Notes,
        ];
        Write(
            stream,
            format,
            "The data",
            Tidy.Of(quality),
            () =>
                [
                    .. surveys
                        .SelectMany(survey => new[] { SurveyFacts.Of(survey, withPlaces: true), SurveyFacts.Beliefs(survey) })
                        .OfType<PrintedTable>(),
                    .. Catalogue.ViewOf(quality).Tables(),
                    .. TableOfNotes(notes, format),
                ],
            () => Catalogue.ViewOf(quality).Chart(),
            notes
        );
    }

    /// <summary>Writes how a published table was interpreted.</summary>
    /// <exception cref="BadCallException">The format is a chart.</exception>
    public static void Write(this TableInspection inspection, Stream stream, OutputFormat format)
    {
        Require.That(format != OutputFormat.Svg, "A table's description has no chart. Write it as .csv, .json, .xlsx or .html.");
        var beliefs = SurveyFacts.Beliefs(inspection.Name, inspection.Beliefs);
        PrintedTable[] tables = [beliefs, .. TableOfNotes(inspection.Notes, format)];
        Write(stream, format, "The table", beliefs.Data, () => tables, () => null, inspection.Notes, "beliefs");
    }

    /// <summary>Writes a list of variables.</summary>
    /// <exception cref="BadCallException">The format is a chart.</exception>
    public static void Write(this IReadOnlyList<VariableInfo> variables, Stream stream, OutputFormat format)
    {
        Require.That(format != OutputFormat.Svg, "A list has no chart. Write it as .csv, .json, .xlsx or .html.");
        var printed = PrintedTable.OfText(
            Wording.Count(variables.Count, "variable"),
            ["name", "label", "values"],
            variables.Select(variable => new[] { variable.Name, variable.Label, variable.Values })
        );
        Write(stream, format, printed.Title, printed.Data, () => [printed], () => null, [], "variables");
    }

    private static void Write(
        Stream stream,
        OutputFormat format,
        string title,
        Grid data,
        Func<PrintedTable[]> tables,
        Func<Chart?> chart,
        IEnumerable<string> notes,
        string dataName = "estimates",
        string? source = null
    )
    {
        notes = notes.Select(OptionWords.AsFlags);
        if (format == OutputFormat.Xlsx)
        {
            Workbook.Write(stream, dataName, data, tables(), notes);
            return;
        }
        if (Document.IsDocumentFormat(format))
        {
            var results = new Section("results", "Results", [.. tables(), chart(), new Bullets(ListKind.Notes, [.. notes])]);
            new Document(title, $"{(source is null ? "" : $"Data: {source}. ")}Quintum {Provenance.Version}", [results]).Write(
                stream,
                format
            );
            return;
        }

        WithWriter(
            stream,
            format switch
            {
                OutputFormat.Csv => data.WriteCsv,
                OutputFormat.Json => data.WriteJson,
                _ => writer => WriteTables(tables(), writer),
            }
        );
    }

    /// <summary>The notes as a table, for plain text only. Documents and workbooks list the notes separately.</summary>
    private static PrintedTable[] TableOfNotes(IReadOnlyList<string> notes, OutputFormat format) =>
        notes.Count > 0 && format == OutputFormat.Table
            ? [PrintedTable.OfText("Notes and warnings", ["Note"], notes.Select(note => new[] { OptionWords.AsFlags(note) }))]
            : [];

    private static void WriteTables(PrintedTable[] tables, TextWriter writer)
    {
        foreach (var (index, table) in tables.Index())
        {
            writer.Write(index == 0 ? "" : writer.NewLine);
            TextTable.Write(table, writer);
        }
    }

    internal static void WithWriter(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true);
        write(writer);
    }
}
