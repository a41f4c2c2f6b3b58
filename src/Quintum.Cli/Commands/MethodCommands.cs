using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>A command for each method of the catalogue.</summary>
internal static class MethodCommands
{
    public static Verb[] All => [.. Catalogue.Methods.Select(VerbOf)];

    private static Verb VerbOf(MethodEntry entry)
    {
        var example = entry.Example.Select(use => $" --{use.Option} {use.Value}".TrimEnd());
        Flag[] table = entry.TakesTable ? [Flags.Table] : [];
        Flag[] ListFlags() => [.. table, .. Flags.For(entry.Options)];
        return new Verb(entry.Name, entry.Purpose, $"--example{string.Concat(example)}", ListFlags, call => Run(entry, call));
    }

    private static void Run(MethodEntry entry, Call call)
    {
        var destination = call.Destination();
        bool hasTable = call.Values.Has(Flags.Table);
        var options = call.Host.WithProgress(call.Values.SpecificationOf(entry).Bind(call.Inputs, hasTable));
        var table = hasTable ? call.Inputs.Table(options) : null;
        var surveys = hasTable ? [] : call.Inputs.Surveys(options, entry.NeedsChildDetails(options));
        Result Estimate(AnalysisOptions chosen) => table is null ? entry.Run(surveys, chosen) : entry.Run(table, chosen);
        AnalysisOptions OptionsFor(OutputFormat format) =>
            format is OutputFormat.Svg or OutputFormat.Html or OutputFormat.Docx ? entry.ForChart(options) : options;

        // The web page may ask for other formats later. Estimate again if need be, so that data files lack the chart's extra rows.
        var first = OptionsFor(destination.Format);
        var result = Estimate(first);
        call.Deliver(destination, result.Notes, (stream, format) =>
            (OptionsFor(format) == first ? result : Estimate(OptionsFor(format))).Write(stream, format)
        );
    }
}
