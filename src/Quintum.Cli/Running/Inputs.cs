using Quintum.Data;

namespace Quintum.Cli;

/// <summary>Reads the surveys and tables that a command line names.</summary>
internal sealed class Inputs(Verb verb, Values values, string[] paths, Host host) : IOptionFiles
{
    private const string Against = "--against";
    private static readonly Flag[] FileFlags =
    [
        Flags.Table,
        Flags.Groups,
        Flags.Births,
        Flags.AgainstBirths,
        Flags.Dictionary,
    ];

    /// <summary>Every file that was named or has been read.</summary>
    public List<string> Files { get; } = [.. paths, .. FileFlags.SelectMany(values.All)];

    /// <summary>Notes that tell the user of options that had no effect.</summary>
    public List<string> Notes { get; } = [];

    public IReadOnlyList<string> Paths => paths;

    public ReadOptions ReadOptions => ReadOptionsOf(values) with { Progress = host };

    public static ReadOptions ReadOptionsOf(Values values) =>
        new()
        {
            Map = values.Pairs(Flags.Map),
            Dates = values.Choice<DateStyle>(Flags.Dates),
            Calendar = values.Choice<SurveyCalendar>(Flags.Calendar),
            Sample = values.Choice<SampleKind>(Flags.Sample),
            ChildCodes = values.Choice<ChildCodes>(Flags.ChildCodes),
            LastClass = values.Choice<LastClass>(Flags.LastClass),
            NotAsked = values.Choice<NotAsked>(Flags.NotAsked),
            ImputeMonths = values.Has(Flags.ImputeMonths),
            Interview = values.Month(Flags.Interview),
            AllowInvalid = values.Has(Flags.AllowInvalid),
            Encoding = values.Text(Flags.Encoding),
            DecimalMark = values.Choice<DecimalMark>(Flags.Decimal),
            Dictionary = values.Text(Flags.Dictionary),
            Sheet = values.Text(Flags.Sheet),
            Member = values.Text(Flags.Member),
        };

    /// <summary>Reads the surveys, with the variables that the options need. Surveys that share a name are named by path.</summary>
    public Survey[] Surveys(AnalysisOptions options, bool withChildDetails = false, bool allowInvalid = false)
    {
        RequireSurveys();
        string[] births = values.All(Flags.Births);
        if (births.Length > 0 && births.Length != paths.Length)
            throw new BadCallException("Give --births once for each survey, in the same order.");
        if (paths.Length == 0)
            return Read(null, null, options, withChildDetails, allowInvalid, split: false);

        bool split = values.Has(Flags.Split);
        Survey[][] ofFiles =
        [
            .. paths.Select((path, i) => Read(path, births.ElementAtOrDefault(i), options, withChildDetails, allowInvalid, split)),
        ];
        if (split && ofFiles.All(surveys => surveys.Length == 1) && options.Where is null)
            Notes.Add("--split has no effect, since no file holds more than one survey.");

        bool IsRepeated(Survey survey) => ofFiles.SelectMany(surveys => surveys).Count(other => other.Name == survey.Name) > 1;
        return
        [
            .. ofFiles.SelectMany(
                (surveys, i) =>
                    surveys.Select(survey =>
                        !IsRepeated(survey) ? survey : survey.WithName(surveys.Length == 1 ? paths[i] : $"{paths[i]}: {survey.Name}")
                    )
            ),
        ];
    }

    public Survey ReadSurvey(string path, AnalysisOptions options)
    {
        Files.Add(path);
        return Read(path, values.Text(Flags.AgainstBirths), options, withChildDetails: false, allowInvalid: false, split: false)[0];
    }

    /// <summary>Reads the --table file, after refusing the options that apply only to surveys.</summary>
    public Table Table(AnalysisOptions options)
    {
        if (paths.Length > 0)
            throw new BadCallException("Give a survey or --table, not both.");
        if (Array.Find(Flags.OfSurveysOnly, values.Has) is { } inapplicable)
            throw new BadCallException($"{inapplicable.Name} does not apply to a --table; it is for surveys.");
        if (values.Has("--variance") && options.Variance != Variance.None)
            Notes.Add("--variance has no effect on a table, which has no sampling errors.");
        var reading = ReadOptions;
        return SurveyFile.ReadTable(values.Text(Flags.Table)!, reading).With(reading.ForTable() with { Split = values.Has(Flags.Split) });
    }

    /// <summary>Reads a side table, such as that of --groups. --sheet and --dictionary apply to the main input, not here.</summary>
    public Table ReadTable(string path)
    {
        Files.Add(path);
        return SurveyFile.ReadTable(
            path,
            new FormatOptions { Encoding = values.Text(Flags.Encoding), DecimalMark = values.Choice<DecimalMark>(Flags.Decimal) }
        );
    }

    public void RequireSurveys()
    {
        if (values.Has(Flags.Example) == paths.Length > 0)
        {
            throw new BadCallException(
                paths.Length > 0
                    ? "Give a survey or --example, not both."
                    : $"Name a survey file, or use --example{(verb.Flags.Contains(Flags.Table) ? " or --table" : "")}. For instance: "
                        + $"quintum {verb.Name} {verb.Example}"
            );
        }
        if (values.Has(Flags.AgainstBirths) && !values.Has(Against))
            throw new BadCallException("--against-births needs --against.");
        if (paths.Distinct().Count() < paths.Length)
            throw new BadCallException("A survey is named twice.");
        if (paths.Length == 0 && !values.Has(Against) && Flags.OfFiles.Skip(1).FirstOrDefault(values.Has) is { } inapplicable)
            throw new BadCallException($"{inapplicable.Name} does not apply to --example; it is for files.");
    }

    private Survey[] Read(string? path, string? births, AnalysisOptions options, bool withChildDetails, bool allowInvalid, bool split)
    {
        var variables = options.RequiredVariables();
        var groups = Array.ConvertAll(values.All(Flags.Groups), ReadTable);
        host.Enter($"Reading {Path.GetFileName(path)}");
        var reading = ReadOptions with
        {
            Births = births,
            Variables = [.. variables, .. groups.SelectMany(table => table.Columns.Take(1))],
            SkipChildDetails = !withChildDetails,
            AllowInvalid = allowInvalid || values.Has(Flags.AllowInvalid),
        };
        foreach (string made in groups.SelectMany(table => table.Columns.Skip(1).Take(1)))
        {
            if (!reading.Variables.Contains(made, StringComparer.OrdinalIgnoreCase))
                Notes.Add($"--groups has no effect: it makes the variable {made}, which no other option names.");
        }
        var read = host.Read(path, reading, split);
        Files.AddRange(read[0].Source.Files);
        host.Enter("Estimating");
        Survey[] surveys = [.. read.Select(survey => groups.Aggregate(survey, (derived, table) => derived.WithGroups(table)))];
        return surveys.Length > 1 && options.Where is { } condition ? Selected(surveys, condition) : surveys;
    }

    /// <summary>The surveys in which some woman meets the condition. If there is none, all are kept and the method reports it.</summary>
    private static Survey[] Selected(Survey[] surveys, string condition)
    {
        bool HasWomen(Survey survey)
        {
            try
            {
                return survey.CountWhere(condition) > 0;
            }
            catch (BadCallException)
            {
                // The condition may name a text value that occurs only in another survey.
                return false;
            }
        }
        return Array.FindAll(surveys, HasWomen) is [_, ..] selected ? selected : surveys;
    }
}
