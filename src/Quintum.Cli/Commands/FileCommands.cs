using Quintum.Data;
using Quintum.Reporting;
using static Quintum.Cli.Flags;

namespace Quintum.Cli;

/// <summary>The commands that are not a single method. Help lists Leading before the methods, and Trailing after them.</summary>
internal static class FileCommands
{
    public static Verb[] Leading => [WholeReport(), Inspect()];

    public static Verb[] Trailing => [Spells(), Simulate()];

    private static Verb WholeReport() =>
        new(
            "report",
            "The whole analysis as one HTML file (default report.html), Word document or workbook",
            "--example --by v025",
            () => For(Catalogue.FullAnalysis.Options),
            call =>
            {
                var destination = call.Destination("report.html", OutputFormat.Html);
                if (destination.Format is OutputFormat.Table or OutputFormat.Svg)
                    throw new BadCallException(
                        "A report is written as .html, .docx, .xlsx, .tex, .md, .csv or .json. Each method's own command prints its "
                            + "table and draws its chart."
                    );
                var options = call.Host.WithProgress(Catalogue.FullAnalysis.Bind(call.Values.Of(Catalogue.FullAnalysis.Options)));
                var provenance = new Provenance(call.CommandLine, call.Inputs.Files);
                var surveys = call.Inputs.Surveys(options, withChildDetails: true);
                using var trimming = Heap.KeepTrimIfLarge();
                var analysis = FullAnalysis.Run(surveys, options);
                call.Deliver(
                    destination,
                    analysis.Results.First(result => result.Method is Method.PeriodRatios or Method.Rates or Method.Cohorts).Notes,
                    (stream, format) => analysis.Write(stream, format, provenance)
                );
            }
        );

    private static Verb Inspect()
    {
        Flag find = new("--find", "TEXT", "List the variables with this text in their name or label");
        return new(
            "inspect",
            "What was recognised in a file, its data quality, and its variables",
            "--example --find education",
            () => [find, Flags.Table, .. OfOutput, .. OfFiles],
            call =>
            {
                var destination = call.Destination();
                if (call.Values.Has(Flags.Table))
                {
                    if (call.Values.Has(find))
                        throw new BadCallException("--find searches a survey or a census, and not a --table.");
                    call.Deliver(destination, [], new TableInspection(call.Inputs.Table(new AnalysisOptions())).Write);
                    return;
                }
                if (call.Values.All(find) is not [.., var text])
                {
                    call.Deliver(
                        destination,
                        [],
                        new Inspection(call.Inputs.Surveys(new AnalysisOptions(), withChildDetails: true, allowInvalid: true)).Write
                    );
                    return;
                }

                call.Inputs.RequireSurveys();
                var variables = call.Inputs.Paths switch
                {
                    [] => Simulator.FindVariables(text),
                    [var path] => SurveyFile.FindVariables(path, text, call.Inputs.ReadOptions),
                    _ => throw new BadCallException("--find searches one file at a time."),
                };
                call.Deliver(destination, variables.Count == 0 ? [$"No variable has '{text}' in its name or label."] : [], variables.Write);
            }
        );
    }

    private static Verb Spells()
    {
        return new(
            "spells",
            "A row per spell, for Stata or R",
            "--example --by v025 -o spells.csv",
            () => For(Catalogue.Spells.Options),
            call =>
            {
                var destination = call.Destination(defaultFormat: OutputFormat.Csv);
                var options = Catalogue.Spells.Bind(call.Values.Of(Catalogue.Spells.Options));
                SpellList[] lists = [.. call.Inputs.Surveys(options).Select(survey => new SpellList(survey, options))];
                call.Deliver(
                    destination,
                    lists.SelectMany(list => list.Notes.Select(note => lists.Length > 1 ? $"{list.Survey}: {note}" : note)),
                    lists.Write
                );
            }
        );
    }

    private static Verb Simulate()
    {
        Flag seed = new("--seed", "N", "The same seed gives the same survey (default 1)");
        Flag women = new("--women", "N", "The number of women (default 8000)");
        Flag clusters = new("--clusters", "N", "The number of clusters (default: one for 25 women)");
        Flag year = new("--year", "YEAR", "The year of the fieldwork (default 2020)");
        Flag decline = new("--decline", "PACE", "The pace of the fertility decline: 0 for none (default 1)");
        Flag truth = new("--truth", "FILE", "Where the true values go (default: NAME-truth.csv beside the output)");
        return new(
            "simulate",
            "A survey drawn from known rates, as CSV, and the true values",
            "--seed 7 --women 2000 -o simulated.csv",
            () => [seed, women, clusters, year, decline, truth, Example, .. OfOutput],
            call =>
            {
                var values = call.Values;
                var defaults = new SimulationOptions();
                var survey = call.Destination(defaultFormat: OutputFormat.Csv);
                if (survey.Format != OutputFormat.Csv)
                    throw new BadCallException("A simulated survey is written as CSV. End the name in .csv.");
                var options = new SimulationOptions
                {
                    Seed = values.Whole(seed) ?? defaults.Seed,
                    Women = values.Whole(women) ?? defaults.Women,
                    Clusters = values.Whole(clusters),
                    Year = values.Whole(year) ?? defaults.Year,
                    Decline = values.Number(decline) ?? defaults.Decline,
                };
                string? truthPath = values.Text(truth)
                    ?? (survey.Path is { } path && Path.HasExtension(path) ? $"{Path.ChangeExtension(path, null)}-truth.csv" : null);
                if (truthPath is not null && Path.GetFullPath(truthPath) == Path.GetFullPath(survey.Path ?? "-"))
                    throw new BadCallException("--truth needs a file of its own.");

                if (truthPath is not null)
                    call.Deliver(call.DestinationAt(truthPath, null, OutputFormat.Csv), [], Simulator.TrueValues(options).Write);
                call.Deliver(
                    survey,
                    [$"The data are simulated.{(truthPath is null ? " --truth FILE writes the true values." : "")}"],
                    (stream, _) => SimulatedFile.Write(stream, options)
                );
            }
        )
        {
            Operand = Operand.None,
        };
    }
}
