using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Reading;

/// <summary>
/// Builds the <see cref="Survey"/> that callers get, from one round of a file or from all of them pooled. It attaches the other variables,
/// and the record of how the file was read.
/// </summary>
internal sealed class SurveyAssembly(Roles roles, ReadRound[] all, FormatOptions options)
{
    private readonly NamedColumns _names = roles.Women;
    private readonly DataFile _file = roles.Women.File;

    /// <summary>Gives the name of the column of children ever born in a round; null if it has none.</summary>
    public required Func<ReadRound, string?> ChildrenEverBorn { get; init; }

    /// <summary>The separate file of births, if one was read.</summary>
    public DataFile? BirthsFile { get; init; }

    /// <summary>For a survey that was read without its birth histories, the file that holds them.</summary>
    public string? HistoriesAreIn { get; init; }

    /// <summary>Gives the columns that may say how the pregnancy before a duration of amenorrhoea ended, best first.</summary>
    public Func<string, (string Column, Codebook Codes)[]> OutcomeColumnsBefore { get; init; } = _ => [];

    private bool IsCensus => roles is CensusRoles;

    private string RoundsWord => roles.Programme.RoundsWord;

    /// <summary>How the file's rounds were told apart, in words.</summary>
    private string Evidence
    {
        get
        {
            int codes = all.DistinctBy(round => round.Code).Count();
            string columns = string.Join(" + ", roles[Role.Survey]);
            return IsCensus || roles.Map[Role.Survey] is not null || codes == all.Length ? columns
                : codes == 1 ? "a pause of over a year in the fieldwork"
                : $"{columns} and pauses of over a year in the fieldwork";
        }
    }

    public Survey Pooled() => Of(all, _file.Source.Stem);

    public Survey[] Each() =>
        all.Length == 1 ? [Pooled()] : Array.ConvertAll(all, round => Of([round], $"{_file.Source.Stem} {round.Round.Name}"));

    /// <summary>
    /// Lists each distinct belief or role once, with the names of the rounds that it holds for, or null if it holds for all.
    /// </summary>
    private static IEnumerable<(T Item, string? Rounds)> Merged<T>(ReadRound[] rounds, Func<ReadRound, IEnumerable<T>> itemsOf) =>
        rounds
            .SelectMany(round => itemsOf(round).Select(item => (Item: item, round.Round.Name)))
            .GroupBy(said => said.Item, said => said.Name)
            .Select(names => (names.Key, names.Count() == rounds.Length ? null : Wording.List(names, 40)));

    private Survey Of(ReadRound[] rounds, string name)
    {
        int[]? rows = rounds is [var only] ? only.Rows : Pooling.EndToEnd(rounds.Select(round => round.Rows!));
        var names = _names;
        var variables = new VariableStore(
            _file.Name,
            [.. _file.Columns.Select(column => column.Name)],
            variable => ColumnVariables.From(names.Get(variable), rows),
            names.Spelling
        );
        var ids = roles.Ids;
        var placed = Pooling.Join(rounds.Select(round => round.Round));
        string IdOf(int woman)
        {
            int row = rows?[woman] ?? woman;
            if (ids.Length == 0)
                return Wording.Number(row + 1);
            return placed.Length == 1
                ? IdHashes.Show(ids, row)
                : $"{Array.Find(placed, round => woman < round.EndOfWomen)!.Name} {IdHashes.Show(ids, row)}";
        }

        var women = rounds.Length == 1 ? rounds[0].Women : Pooling.Join(_file.Name, [.. rounds.Select(round => round.Women)]);
        var source = SourceOf(rounds) with { OutcomesBefore = OutcomesBefore(OutcomeColumnsBefore, names, rows) };
        var survey = new Survey(name, women, placed, source, variables, IdOf);
        if (IsCensus)
            CensusMemory.Reclaim(_file);
        return survey;
    }

    /// <summary>
    /// Finds out, for a column of durations of amenorrhoea, which women's pregnancy did not end in a live birth. The outcome is read from
    /// the same row as the duration.
    /// </summary>
    private static Func<string, PregnancyOutcomes?> OutcomesBefore(
        Func<string, (string Column, Codebook Codes)[]> candidates,
        NamedColumns names,
        int[]? rows
    ) =>
        duration =>
        {
            foreach (var (name, codes) in candidates(duration))
            {
                if (names.Has(name) && new CodedColumn(names, name, codes) is { Column.IsEmpty: false } outcomes)
                    return new PregnancyOutcomes(outcomes.Column.Name, woman => outcomes[rows?[woman] ?? woman] == Codebooks.No);
            }
            return null;
        };

    private SurveySource SourceOf(ReadRound[] rounds)
    {
        DataFile[] files = BirthsFile is null ? [_file] : [_file, BirthsFile];
        DiskFile[] onDisk =
        [
            .. files
                .SelectMany(file => file.Companions.Prepend(file.Source))
                .Select(part => part.Disk)
                .OfType<DiskFile>()
                .DistinctBy(file => file.FullPath),
        ];
        var roundsOfNote = rounds
            .SelectMany(round => round.Notes.Select(note => (Note: note, round.Round.Name)))
            .GroupBy(said => said.Note, said => said.Name)
            .Select(names => (Note: names.Count() == rounds.Length ? names.Key : $"{Wording.List(names, 40)}: {names.Key}", Names: names))
            .ToArray();
        string?[] notes =
        [
            .. PoolingNotes(rounds),
            .. roundsOfNote.Select(said => said.Note),
            .. files.SelectMany(file => file.Notes),
            .. FileChoice.NotesOnUnusedOptions(files, options),
        ];
        var programme = roles.Programme;
        return new SurveySource
        {
            Files = [.. onDisk.Select(file => file.FullPath)],
            Stamps = [.. onDisk.Select(file => file.Stamp).OfType<FileStamp>()],
            Format = _file.Format + (_file.Source.IsInArchive ? $", {_file.Source.FileName} in a zip" : ""),
            Layout = $"{programme.Name}, {roles.Shape}",
            Roles = [.. Merged(rounds, round => round.Roles).GroupBy(role => role.Item.Key).Select(DescribeRole)],
            Beliefs =
            [
                Surveys(rounds),
                .. Merged(rounds, round => round.Beliefs)
                    .GroupBy(belief => belief.Item.Subject)
                    .SelectMany(subject => subject.Select(belief => belief.Item with { Survey = belief.Rounds })),
            ],
            LeftOut =
            [
                .. rounds
                    .SelectMany(round => round.LeftOut)
                    .GroupBy(left => left.Reason)
                    .Select(same => same.First() with { Count = same.Sum(left => left.Count) }),
            ],
            Notes = [.. notes.OfType<string>().Distinct()],
            RoundsOfNote = roundsOfNote
                .SelectMany(said => said.Names.Select(name => (said.Note, name)))
                .ToLookup(said => said.Note, said => said.name),
            PoolingNote = PoolingNotes(rounds).FirstOrDefault(),
            HistoriesAreIn = HistoriesAreIn,
            IsSimulated = rounds.Any(round => round.Code == SimulatedSample.Country),
            Countries = [.. rounds.Select(round => round.Code is null ? null : programme.CountryOf(round.Code)).OfType<(string, string)>()],
            ChildrenEverBorn = ChildrenEverBorn(rounds[0]),
            Labels = _file.Columns.ToLookup(column => column.Name, column => column.Label),
            StandardColumns = programme.FindStandardColumns(_names),
        };
    }

    private static KeyValuePair<string, string> DescribeRole(IGrouping<string, (KeyValuePair<string, string> Item, string? Rounds)> role) =>
        new(role.Key, string.Join("; ", role.Select(use => use.Rounds is null ? use.Item.Value : $"{use.Item.Value} in {use.Rounds}")));

    private Belief Surveys(ReadRound[] rounds)
    {
        if (all.Length == 1)
        {
            string code = $"{string.Join(" + ", roles[Role.Survey])} is {all[0].Round.Name}";
            return new Belief(Belief.Surveys, "one", all[0].Round.Name.Length > 0 ? code : $"no column tells {RoundsWord} apart");
        }
        string finding = rounds is [var own]
            ? $"{own.Round.Name}, one of {all.Length} in the file"
            : $"{all.Length} {RoundsWord}, pooled: {Names(40)}";
        return new Belief(Belief.Surveys, finding, $"told apart by {Evidence}");
    }

    private IEnumerable<string> PoolingNotes(ReadRound[] rounds)
    {
        if (rounds.Length == 1)
            yield break;
        yield return $"The file holds {rounds.Length} {RoundsWord}, by {Evidence}: {Names(12)}. They are pooled, each with its own "
            + "weights, clusters and strata, so each counts by the sum of its weights. `ReadEach` gives each on its own.";
        if (rounds.Where(round => round.Women.Cluster is null).ToArray() is [_, ..] lacking && lacking.Length < rounds.Length)
            yield return $"{Wording.List(lacking.Select(round => round.Round.Name))}: with no clusters, the errors may be too small.";
    }

    private string Names(int most) => Wording.List(all.Select(round => round.Round.Name), most);
}
