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
        return new Verb(
            entry.Name,
            entry.Purpose,
            $"--example{string.Concat(example)}",
            () => [.. table, .. Flags.For(entry.Options)],
            call =>
            {
                var destination = call.Destination();
                var result = Run(entry, call, isDrawn: destination.Format is OutputFormat.Svg or OutputFormat.Html);
                call.Deliver(destination, result.Notes, result.Write);
            }
        );
    }

    private static Result Run(MethodEntry entry, Call call, bool isDrawn)
    {
        bool hasTable = call.Values.Has(Flags.Table);
        var options = entry.Bind(call.Values.Of(entry.Options), call.Inputs, hasTable);
        if (isDrawn)
            options = entry.ForChart(options);
        return hasTable
            ? entry.Run(call.Inputs.Table(options), options)
            : entry.Run(call.Inputs.Surveys(options, entry.NeedsChildDetails(options)), options);
    }
}
