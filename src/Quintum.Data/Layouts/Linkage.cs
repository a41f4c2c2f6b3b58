namespace Quintum.Data;

/// <summary>Finds the women among a file's rows and joins each to her births, whether those are columns, rows, or another file.</summary>
internal sealed class Linkage
{
    private const double MostUnmatched = 0.05;
    private readonly Roles _roles;
    private readonly List<string> _notes;

    public Linkage(Roles roles, DateColumns birthDates, ChildDetails details, int rows, bool allowInvalid, List<string> notes)
    {
        (_roles, _notes) = (roles, notes);
        Ids = [.. roles[Role.Id].Select(name => roles.Women.Get(name, verbatim: true))];
        Omitted = new Omission[rows];
        bool newestFirst = roles.Layout == Layout.Dhs;
        if (roles.IsWide)
        {
            Births = BirthLists.FromColumns(birthDates, details, newestFirst);
            return;
        }

        int[] firstRows = RowKeys.FirstRows(RowKeys.Of(Ids), out var rowOfKey),
            dates = birthDates.ReadAll(),
            children = ChildrenPerRow(dates.Length),
            mothers;
        if (roles.Births is { } file)
        {
            mothers = MatchMothers(file, firstRows, rowOfKey, children, allowInvalid);
        }
        else
        {
            (RowOfWoman, mothers) = GroupRows(firstRows);
            WomanOfRow = mothers;
            Omitted = [.. RowOfWoman.Select(row => firstRows[row] < 0 ? Omission.RepeatedId : Omission.None)];
            HasChildless = roles.Layout == Layout.Plain && MarkChildless(mothers, dates, children);
        }
        Births = BirthLists.FromRows(dates, details, Omitted.Length, mothers, children, newestFirst);
    }

    public Column[] Ids { get; }

    public BirthLists Births { get; }

    /// <summary>What is already known against each woman.</summary>
    public Omission[] Omitted { get; }

    /// <summary>Each woman's first row, in a file with a row per birth.</summary>
    public int[]? RowOfWoman { get; }

    /// <summary>Each row's woman, in a file with a row per birth.</summary>
    public int[]? WomanOfRow { get; }

    /// <summary>Whether childless women can be in the file.</summary>
    public bool HasChildless { get; } = true;

    /// <summary>Where births are columns an id does no work, so repeats are only reported.</summary>
    public static string? RepeatedIds(Roles roles)
    {
        if (!roles.IsWide || !roles.Has(Role.Id))
            return null;
        Column[] ids = [.. roles[Role.Id].Select(name => roles.Women.Get(name, verbatim: true))];
        return RowKeys.Repeats(RowKeys.Of(ids)) is [int first, ..] repeats
            ? $"{Wording.Count(repeats.Count, "row has", "rows have")} a repeated id (first {Wording.Quote(RowKeys.Show(ids, first))} at "
                + $"{roles.Women.File.PlaceOf(first)}). Each row is kept as a woman of her own; remove any duplicates."
            : null;
    }

    private static (int[] RowOfWoman, int[] WomanOfRow) GroupRows(int[] firstRows)
    {
        var rowOfWoman = new List<int>();
        var womanOfRow = new int[firstRows.Length];
        for (int row = 0; row < firstRows.Length; row++)
        {
            bool isNew = firstRows[row] < 0 || firstRows[row] == row;
            womanOfRow[row] = isNew ? rowOfWoman.Count : womanOfRow[firstRows[row]];
            if (isNew)
                rowOfWoman.Add(row);
        }
        return ([.. rowOfWoman], womanOfRow);
    }

    /// <summary>A woman whose only row has no birth is childless. Says whether there is one.</summary>
    private bool MarkChildless(int[] mothers, int[] dates, int[] children)
    {
        var rows = new int[Omitted.Length];
        foreach (int woman in mothers)
            rows[woman]++;
        for (int row = 0; row < dates.Length; row++)
            children[row] = dates[row] == Months.None && rows[mothers[row]] == 1 ? 0 : 1;
        return children.Contains(0);
    }

    private int[] MatchMothers(NamedColumns births, int[] firstRows, Dictionary<long, int> rowOfKey, int[] children, bool allowInvalid)
    {
        for (int row = 0; row < firstRows.Length; row++)
        {
            if (firstRows[row] != row)
                Omitted[row] = Omitted[firstRows[row] < 0 ? row : firstRows[row]] = Omission.RepeatedId;
        }

        Column[] ids = [.. _roles.BirthIds.Select(name => births.Get(name, verbatim: true))];
        int[] mothers = Array.ConvertAll(RowKeys.Of(ids), key => rowOfKey.GetValueOrDefault(key, -1));
        int[] unmatched = [.. Enumerable.Range(0, mothers.Length).Where(row => mothers[row] < 0 && children[row] > 0)];
        if (mothers.Length == 0)
            throw new BadDataException($"{births.File.Name}: there are no births in it.");
        if (unmatched.Length == 0)
            return mothers;

        string found =
            $"{Wording.Count(unmatched.Sum(row => children[row]), "birth matches", "births match")} no woman "
            + $"(first id {Wording.Quote(RowKeys.Show(ids, unmatched[0]))} at {births.File.PlaceOf(unmatched[0])})";
        if (!allowInvalid && unmatched.Length > MostUnmatched * children.Count(count => count > 0))
        {
            throw new BadDataException(
                $"{births.File.Name}: {found} of {_roles.Women.File.Name}. That is over 5%, so the files may not belong together. "
                    + "Check the ids, or go on without these births with --allow-invalid."
            );
        }
        _notes.Add($"In {births.File.Source.FileName}, {found}; they are left out.");
        return mothers;
    }

    /// <summary>One, except in the NSFG, whose rows are pregnancies.</summary>
    private int[] ChildrenPerRow(int rows)
    {
        var names = _roles.Children;
        int[] children = [.. Enumerable.Repeat(1, rows)];
        if (_roles.Layout != Layout.Nsfg)
            return children;
        if (!names.Has("outcome"))
            throw new BadDataException(
                $"{names.File.Name}: it lacks the column 'outcome', which tells live births from other pregnancies."
            );

        var (outcome, alive) = (names.Get("outcome"), names.Has("nbrnaliv") ? names.Get("nbrnaliv") : null);
        int unknown = 0;
        for (int row = 0; row < rows; row++)
        {
            bool live = outcome[row] == 1 || outcome.TextAt(row).StartsWith("live", StringComparison.OrdinalIgnoreCase);
            int? count = alive?[row] is >= 1 and <= 6 and var known ? (int)known : null;
            children[row] = live ? count ?? 1 : 0;
            unknown += live && count is null ? 1 : 0;
        }
        if (children.Count(0) is > 0 and int others)
            _notes.Add($"{Wording.Count(others, "pregnancy", "pregnancies")} without a live birth are not counted.");
        if (unknown > 0)
            _notes.Add($"{Wording.Count(unknown, "delivery", "deliveries")} with an unknown number born alive count as one child each.");
        return children;
    }
}
