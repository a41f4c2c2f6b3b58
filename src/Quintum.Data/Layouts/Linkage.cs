using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Layouts;

/// <summary>Finds the women among a file's rows and joins each to her births, whether those are columns, rows, or another file.</summary>
internal sealed class Linkage
{
    private const double MostUnmatched = 0.05;
    private readonly SurveyRoles _roles;
    private readonly List<string> _notes;

    public Linkage(SurveyRoles roles, DateColumns birthDates, ChildDetails details, int rows, bool allowInvalid, List<string> notes)
    {
        _roles = roles;
        _notes = notes;
        Omitted = new Omission[rows];
        bool newestFirst = roles.Programme.ListsNewestFirst;
        var pregnancies = roles.Outcomes is null ? null : new Pregnancies(roles, notes);
        if (roles.IsWide)
        {
            Births = pregnancies is null
                ? BirthLists.FromColumns(birthDates, details, newestFirst)
                : BirthLists.FromColumns(birthDates, details, newestFirst, pregnancies.IsLive);
            return;
        }

        int[] firstRows = IdHashes.FirstRows(IdHashes.Of(roles.Ids), out var rowOfKey);
        int[] dates = birthDates.ReadAll();
        int[] children = pregnancies?.ChildrenPerRow() ?? [.. Enumerable.Repeat(1, dates.Length)];
        int[] mothers;
        if (roles.Births is { } file)
        {
            mothers = MatchMothers(file, firstRows, rowOfKey, children, allowInvalid);
        }
        else
        {
            (RowOfWoman, mothers) = GroupRows(firstRows);
            WomanOfRow = mothers;
            Omitted = [.. RowOfWoman.Select(row => firstRows[row] < 0 ? Omission.RepeatedId : Omission.None)];
            HasChildless = pregnancies is null && MarkChildless(mothers, dates, children);
        }
        MotherOfRow = mothers;
        Births = BirthLists.FromRows(dates, details, Omitted.Length, mothers, children, newestFirst);
        for (int woman = 0; !HasChildless && woman < Omitted.Length; woman++)
        {
            if (Births.CountOf(woman) == 0)
                Omitted[woman] = Omission.NoLiveBirth;
        }
    }

    public BirthLists Births { get; }

    /// <summary>The reason for leaving out each woman, if one has been found so far.</summary>
    public Omission[] Omitted { get; }

    /// <summary>Each woman's first row, in a file with a row per birth.</summary>
    public int[]? RowOfWoman { get; }

    /// <summary>Each row's woman, in a file with a row per birth.</summary>
    public int[]? WomanOfRow { get; }

    /// <summary>The woman whom each row of births belongs to, or -1; null where births are columns.</summary>
    public int[]? MotherOfRow { get; }

    /// <summary>Whether childless women can be in the file.</summary>
    public bool HasChildless { get; } = true;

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

    /// <summary>
    /// In a file with a row per birth, takes a woman whose only row has no date for childless. If the programme has a count of children,
    /// that must be 0 too. Returns whether any woman is childless.
    /// </summary>
    private bool MarkChildless(int[] mothers, int[] dates, int[] children)
    {
        if (!dates.Contains(Months.None))
            return false;
        var rows = new int[Omitted.Length];
        foreach (int woman in mothers)
            rows[woman]++;

        string? countName = _roles.Programme.ChildrenEverBorn;
        var counts = countName is not null && _roles.Women.Has(countName) ? _roles.Women.Numbers(countName) : null;
        for (int row = 0; row < dates.Length; row++)
            children[row] = dates[row] == Months.None && rows[mothers[row]] == 1 && (countName is null || counts?[row] == 0) ? 0 : 1;
        return children.Contains(0);
    }

    /// <summary>Finds the mother of each row in a separate file of births, or -1. Women who share an id are left out.</summary>
    private int[] MatchMothers(NamedColumns births, int[] firstRows, Dictionary<long, int> rowOfKey, int[] children, bool allowInvalid)
    {
        for (int row = 0; row < firstRows.Length; row++)
        {
            if (firstRows[row] != row)
                Omitted[row] = Omitted[firstRows[row] < 0 ? row : firstRows[row]] = Omission.RepeatedId;
        }

        Column[] ids = [.. _roles.BirthIds.Select(name => births.Get(name, verbatim: true))];
        int[] mothers = Array.ConvertAll(IdHashes.Of(ids), key => rowOfKey.GetValueOrDefault(key, -1));
        int[] unmatched = [.. Enumerable.Range(0, mothers.Length).Where(row => mothers[row] < 0 && children[row] > 0)];
        if (mothers.Length == 0)
            throw new BadDataException($"{births.File.Name}: there are no births in it.");
        if (unmatched.Length == 0)
            return mothers;

        string found =
            $"{Wording.Count(unmatched.Sum(row => children[row]), "birth matches", "births match")} no woman "
            + $"(first id {Wording.Quote(IdHashes.Show(ids, unmatched[0]))} at {births.File.PlaceOf(unmatched[0])})";
        if (!allowInvalid && unmatched.Length > MostUnmatched * children.Count(count => count > 0))
        {
            throw new BadDataException(
                $"{births.File.Name}: {found} of {_roles.Women.File.Name}. That is over 5%, so the files may not belong together. "
                    + "Check the ids, or go on without these births with `AllowInvalid`."
            );
        }
        _notes.Add($"In {births.File.Source.FileName}, {found}; they are left out.");
        return mothers;
    }
}
