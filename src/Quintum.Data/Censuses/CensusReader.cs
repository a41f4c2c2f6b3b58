using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Quintum.Data;

/// <summary>Reads a census, or any file with each woman's age and number of children but no dates.</summary>
internal sealed class CensusReader : IReadFile
{
    private const int OldestAge = 97;
    private const int MostRecentBirths = 5;

    /// <summary>With more women than this, a replicate for each would take too long and add nothing.</summary>
    private const int MostSingly = 20_000;

    private const int RandomGroups = 2000;
    private const int SortedAtOnce = 1 << 16;
    private const long LargeHeap = 200 << 20;
    private const long LargeFile = 20 << 20;
    private static readonly string[][] StandardColumns = [["urban"], ["edattain"], ["geolev1"]];
    private readonly NamedColumns _names;
    private readonly DataFile _file;
    private readonly CensusColumns _columns;
    private readonly List<string> _notes = [];
    private readonly Dictionary<string, (int Count, int FirstRow)> _leftOut = [];
    private readonly Survey _survey;

    public CensusReader(NamedColumns names, ReadOptions options)
    {
        _names = names;
        _file = names.File;
        _columns = new CensusColumns(names, options.Map);
        Require.That(options.Births is null, $"`Births`: {_file.Name} has no dates of birth or interview, so it is read as a census.");
        if (options.Sample is SampleKind.EverMarried or SampleKind.Mothers)
            throw new BadDataException($"{_file.Name}: without histories, ratios need all women, the childless and never-married too.");
        names.Fetch([.. _columns.All, .. options.Variables.Select(Bands.VariableOf)], []);

        Reclaim();
        var (women, someRows) = ReadWomen();
        names.Release(_columns.All.Except(options.Variables, StringComparer.OrdinalIgnoreCase));
        Reclaim();
        RequireRowsOfWomen(women);
        WarnOfSelection(women);
        _notes.AddRange(FileChoice.IdleOptions([_file], options));

        var variables = new VariableStore(
            _file.Name,
            [.. _file.Columns.Select(column => column.Name)],
            variable => ColumnVariables.From(names.Get(variable), someRows),
            names.Spelling
        );
        _survey = new Survey(_file.Source.Stem, women, Source(), variables, woman => Wording.Number((someRows?[woman] ?? woman) + 1));
        Reclaim();
    }

    public Survey Pooled() => _survey;

    public Survey[] Each() => [_survey];

    /// <summary>
    /// Each step leaves hundreds of megabytes of a large census behind, which the runtime would keep until memory ran short.
    /// </summary>
    private void Reclaim()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap && _file.Source.Length is null or > LargeFile)
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>The women, and their rows unless that is every row in order.</summary>
    private (Census Women, int[]? Rows) ReadWomen()
    {
        var ages = new CountColumn(_names, _columns[CensusColumns.Age][0]);
        int[] rows = KeptRows(ages);
        var women = Read(ages, rows);
        if (women.Cluster is null && women.Count > MostSingly)
            return (InRandomGroups(women, rows), rows);
        return (women, _leftOut.Count == 0 ? null : rows);
    }

    private Column? ColumnOf(string role) => _columns[role] is [var name] ? _names.Get(name) : null;

    private int[] KeptRows(CountColumn ages)
    {
        var sexes = _columns[CensusColumns.Sex] is [var sex] ? new CodedColumn(_names, sex, Codebooks.Sexes) : null;
        var weights = ColumnOf(CensusColumns.Weight);
        Column[] design = [.. _columns[CensusColumns.Cluster].Concat(_columns[CensusColumns.Stratum]).Select(name => _names.Get(name))];
        foreach (int row in weights?.TextRows() ?? [])
            throw _file.Fault(weights!, row, $"the weight {Wording.Quote(weights!.Show(row))} is not a number.");

        int count = ColumnOf(CensusColumns.Age)!.Count;
        var rows = new List<int>(count);
        for (int row = 0; row < count; row++)
        {
            int? age = ages[row];
            string? reason =
                sexes is not null && sexes[row] != (int)Sex.Female ? "not recorded as female"
                : age is null or > OldestAge ? "with no stated age"
                : age < AgeGroups.FirstAge ? "under 15"
                : weights is not null && !(weights[row] > 0) ? "with no positive weight"
                : LacksAny(design, row) ? "with no cluster or stratum"
                : null;
            if (reason is null)
                rows.Add(row);
            else
                _leftOut[reason] = _leftOut.TryGetValue(reason, out var known) ? (known.Count + 1, known.FirstRow) : (1, row);
        }
        if (rows.Count == 0)
            throw new BadDataException(
                $"{_file.Name}: no woman is left, after those {string.Join(", and those ", _leftOut.Keys)}. Ages must be years or "
                    + "classes such as "
                    + "15-19, and women have the sex 2 or 'female'."
            );
        return [.. rows];
    }

    private static bool LacksAny(Column[] columns, int row)
    {
        foreach (var column in columns)
        {
            if (column.IsMissing(row))
                return true;
        }
        return false;
    }

    private Census Read(CountColumn ages, int[] rows)
    {
        var children = new CountColumn(_names, _columns[CensusColumns.Children][0]);
        var weights = ColumnOf(CensusColumns.Weight);
        var women = new Census
        {
            Age = Array.ConvertAll(rows, row => (byte)ages[row]!.Value),
            Children = Array.ConvertAll(rows, row =>
                children[row] is <= Histories.MostBirths and var count ? (sbyte)count : Census.NotStated
            ),
            Recent = _columns[CensusColumns.Recent] is [var recent] ? RecentBirths(new CountColumn(_names, recent), rows) : null,
            OpenParity = children.OpenClass < ParityGrid.Parities ? children.OpenClass : null,
            Weight = Array.ConvertAll(rows, row => weights?[row] ?? 1),
            Cluster = Codes(CensusColumns.Cluster, rows),
            Stratum = Codes(CensusColumns.Stratum, rows),
        };
        if (children.IsGrouped)
            throw new BadDataException($"{_file.Name}: the numbers of children are grouped, as in 1-2, and ratios need each number.");
        if (weights is null)
            _notes.Add(
                "The file has no weights, so every woman counts once. If it is a full count, it has no sampling errors; use "
                    + "`Variance` none."
            );
        return women;
    }

    private sbyte[] RecentBirths(CountColumn column, int[] rows)
    {
        sbyte[] births = Array.ConvertAll(rows, row => column[row] is <= MostRecentBirths and var count ? (sbyte)count : Census.NotStated);
        if (births.Count(Census.NotStated) is > 0 and int unknown)
            _notes.Add($"{Wording.Women(unknown)} with no stated births in the last year count as having had none.");
        return births;
    }

    private double[]? Codes(string role, int[] rows) =>
        _columns[role] is [_, ..] names
            ? ColumnVariables.Codes(names.Select(name => _names.Get(name)), _leftOut.Count == 0 ? null : rows)
            : null;

    /// <summary>
    /// The delete-a-group jackknife (Kott, 2001). A hash of her place puts each woman in a group, the same one every time.
    /// Neighbouring women and their rows are sorted by group, since a tally that jumps about in memory takes several times as long.
    /// </summary>
    private Census InRandomGroups(Census women, int[] rows)
    {
        int groups = Math.Max(2, RandomGroups / (women.Stratum?.Distinct().Count() ?? 1));
        var clusters = new double[women.Count];
        Work.Ranges(women.Count, SortedAtOnce, (from, to) =>
        {
            int[] places = Keys.Upto(to - from);
            int[] groupOf = Array.ConvertAll(places, place => (int)(XxHash32.HashToUInt32(MemoryMarshal.AsBytes([from + place])) % groups));
            int[] order = Keys.Sort(places, groupOf, groups);
            void Reorder<T>(T[]? values) => values?[from..to].Gather(order).CopyTo(values, from);
            Reorder(women.Age);
            Reorder(women.Children);
            Reorder(women.Recent);
            Reorder(women.Weight);
            Reorder(women.Stratum);
            Reorder(rows);
            Array.ConvertAll(order, place => (double)groupOf[place]).CopyTo(clusters, from);
        });
        _notes.Add(
            "The file names no clusters, so the errors come from random groups of women; they are too small if the sample was clustered."
        );
        return women with { Cluster = clusters };
    }

    private void RequireRowsOfWomen(Census women)
    {
        // Among real women the usual pairs of age and parity repeat, and in a table none does.
        bool isGrid =
            women.Count is >= 15 and <= MostSingly
            && women.Count >= 3 * women.Age.Distinct().Count()
            && women.Age.Zip(women.Children).Where(pair => pair.Second >= 0).CountBy(pair => pair).All(pair => pair.Value == 1);
        if (_columns.MayBeTable && isGrid)
            throw CensusColumns.LooksLikeTable(_file, "with each age and parity just once");

        int beyond = women.Recent?.Where((births, woman) => women.Children[woman] >= 0 && births > women.Children[woman]).Count() ?? 0;
        if (beyond > 2 + (0.05 * women.Count))
            throw new BadDataException(
                $"{_file.Name}, column '{_columns[CensusColumns.Recent][0]}': {Wording.Women(beyond)} have more births in the last year than "
                    + "in all. It must count births, with 0 for none; or leave it out with `Map` recent=none."
            );
    }

    private void WarnOfSelection(Census women)
    {
        int teenagers = women.Age.Count(age => age < 20);
        int older = women.Age.Count(age => age is >= 25 and < 30);
        if (women.Count >= 50 && !women.Children.Contains((sbyte)0))
            throw new BadDataException(
                $"{_file.Name}: no woman is childless, so it holds mothers only, or the childless have an empty number. Ratios "
                    + "need all women; "
                    + "give the childless 0."
            );
        if (older >= 50 && teenagers < 0.6 * older)
            _notes.Add(
                "There are far fewer women of 15 to 19 than of 25 to 29. If only the ever-married were asked, the ratios are too high."
            );
    }

    private SurveySource Source()
    {
        var disk = _file.Source.Disk;
        var standard = StandardVariables.OfProgrammes.Zip(StandardColumns, (name, columns) =>
            (Name: name, Column: columns.FirstOrDefault(_names.Has))
        );
        var own = StandardVariables.OfProgrammes.Where(_names.Has).Select(name => (Name: name, Column: _names.Spelling(name)));
        return new SurveySource
        {
            Files = disk is null ? [] : [disk.FullPath],
            Stamps = disk?.Stamp is { } stamp ? [stamp] : [],
            Format = _file.Format,
            Layout = "census: ages and numbers of children, with no dates",
            Roles = [.. _columns.Roles],
            LeftOut = [.. _leftOut.Select(left => new LeftOut(left.Key, left.Value.Count, _file.PlaceOf(left.Value.FirstRow)))],
            Notes = [.. _notes, .. _names.Notes, .. _file.Notes.OfType<string>()],
            Labels = _file.Columns.ToLookup(column => column.Name, column => column.Label),
            StandardColumns = own.Concat(standard)
                .Where(found => found.Column is not null)
                .DistinctBy(found => found.Name)
                .ToDictionary(found => found.Name, found => found.Column!),
        };
    }
}
