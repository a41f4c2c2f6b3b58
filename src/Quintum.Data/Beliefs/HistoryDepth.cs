using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Decides whether a survey's birth histories are complete, or truncated to recent years or to the last few births. The evidence is their
/// dates, and any stated number of children ever born.
/// </summary>
internal sealed class HistoryDepth
{
    private const double MostShort = 0.05;
    private const int FewestShort = 3;
    private const int RecentMonths = 120;
    private readonly SurveyRoles _roles;
    private readonly Histories _women;
    private readonly Omission[] _omitted;
    private readonly ChildCounts? _counts;
    private readonly List<int> _short;
    private readonly int _asked;

    public HistoryDepth(SurveyRoles roles, Histories women, Linkage linkage, ChildCounts? counts, List<string> notes)
    {
        _roles = roles;
        _women = women;
        _omitted = linkage.Omitted;
        _counts = counts;
        _asked = _omitted.AsSpan().Count(Omission.None);
        _short = [.. counts?.TooFew.Where(woman => _omitted[woman] == Omission.None) ?? []];

        Truncation = AreMany(_short.Count) ? FromShortfall() : TruncationLimit.Find(women, _omitted) ?? FromLastColumn(notes);
        if (Truncation is not null)
            return;
        RequireSecondBirths(notes);
        HistoryChecks.MarkIncomplete(roles, linkage, _short, AreMany(_short.Count));
        if (_short.Exists(woman => women.Births(woman).Length >= BirthColumns))
            notes.Add(
                $"The file has room for {Wording.Count(BirthColumns, "birth")}, so the women with more are left out. That makes the ratios "
                    + "at high parities, the totals and the rates too low; use a file with every column of births."
            );
    }

    /// <summary>How the histories are truncated; null if they are complete.</summary>
    public Truncation? Truncation { get; }

    public Belief Belief
    {
        get
        {
            if (Truncation is not null)
                return new Belief(Belief.Depth, Truncation.Extent, Truncation.Evidence);
            return new Belief(
                Belief.Depth,
                _short.Exists(woman => _omitted[woman] != Omission.None) ? "whole for the women who are kept" : "whole",
                _counts is null ? "the dates show no limit; the file has no count of children to check them with"
                    : _short.Count == 0 ? $"none has fewer births than {_counts.Name}"
                    : Shortfall
            );
        }
    }

    private string Shortfall => Invariant($"{_short.Count:N0} of {_asked:N0} have fewer births than {_counts!.Name}");

    private int BirthColumns => _roles.IsWide ? _roles.PerChild(Role.Birth).Length : int.MaxValue;

    /// <summary>Whether the file has a row per birth and only the births of the last few years, as a DHS children's file has.</summary>
    public bool HasOnlyYoungChildren()
    {
        if (_roles.IsWide || _roles.Births is not null)
            return false;

        // Such files go back five years from the interview or, in older surveys, to the January before that.
        int oldestMonths = Truncation is null ? 72 : 96;
        for (int woman = 0; woman < _women.Count; woman++)
        {
            foreach (int birth in _women.Births(woman))
            {
                if (Months.IsDate(birth) && (long)_women.Interview[woman] - birth > oldestMonths)
                    return false;
            }
        }
        return true;
    }

    private bool AreMany(int women) => women >= FewestShort && women > MostShort * _asked;

    /// <summary>
    /// The truncation that explains why many women have too few births. Null if none does, and those women must be left out.
    /// </summary>
    private Truncation? FromShortfall()
    {
        var byTime = TruncationLimit.Find(_women, _omitted);
        if (byTime is null && AreAllRecent())
            byTime = TruncationLimit.Through(_women, _omitted, withLast: true, Shortfall);
        if (byTime is not null)
        {
            int[] full = [.. _short.Where(woman => _women.Births(woman).Length >= BirthColumns)];
            int? monthsBack = full.Length == 0 ? byTime.MonthsBack : Math.Min(MonthsListed(full), byTime.MonthsBack ?? int.MaxValue);
            return byTime with { MonthsBack = monthsBack, Evidence = Shortfall };
        }

        int longest = Enumerable.Range(0, _women.Count).Max(woman => _women.Births(woman).Length);
        int[] atLongest = [.. _short.Where(woman => _women.Births(woman).Length == longest)];
        return AreMany(_short.Count - atLongest.Length)
            ? null
            : new Truncation(MonthsListed(atLongest), null, $"{Shortfall}, and none lists over {Wording.Count(longest, "birth")}");
    }

    /// <summary>
    /// Whether all births are in the last ten years. In a small sample that is the only sign that missing births are due to a time limit.
    /// </summary>
    private bool AreAllRecent() =>
        Enumerable
            .Range(0, _women.Count)
            .Where(woman => Months.IsDate(_women.Interview[woman]))
            .All(woman => !_women.Births(woman).ContainsAnyInRange(Months.Unknown + 1, _women.Interview[woman] - RecentMonths));

    /// <summary>
    /// Detects a file with too few columns of births, when there is no count of children: too many women then fill the last column.
    /// </summary>
    private Truncation? FromLastColumn(List<string> notes)
    {
        if (_counts is not null || !_roles.IsWide || _asked < 50)
            return null;
        List<int> full = [];
        int oneLess = 0;
        int columns = BirthColumns;
        for (int woman = 0; woman < _women.Count; woman++)
        {
            if (_women.Births(woman).Length == columns)
                full.Add(woman);
            oneLess += _women.Births(woman).Length == columns - 1 ? 1 : 0;
        }
        if (full.Count < 10 || !AreMany(full.Count) || 2 * full.Count < oneLess)
            return null;

        string evidence = $"{Wording.Women(full.Count)} fill the last column of births, {_roles.PerChild(Role.Birth)[^1][0]}";
        if (KeepsNewest(full))
            return new Truncation(MonthsListed(full), null, evidence);
        notes.Add(
            $"The file may lack later columns, since {evidence}. If so, rates, totals and the ratios from that parity on are too low."
        );
        return null;
    }

    /// <summary>
    /// Objects if no woman has a second birth. That happens if the user names only the first of the numbered columns of births.
    /// </summary>
    private void RequireSecondBirths(List<string> notes)
    {
        bool HasSeveral(int woman) => _women.Births(woman).Length > 1;
        if (_roles.IsWide || _counts is not null || _women.BirthMonth.Length < 50 || Enumerable.Range(0, _women.Count).Any(HasSeveral))
            return;
        string column = _roles.PerChild(Role.Birth)[0][0];
        string pattern = $"{column.TrimEnd([.. "0123456789"])}*";
        if (_roles.Map[Role.Birth] is not null && column is [.., '1'] && _roles.Children.Has($"{column[..^1]}2"))
            throw new BadDataException(
                $"{_roles.Children.File.Name}: with the column {column} alone, no woman has a second birth. Name all the columns of births "
                    + $"with `Map` birth={pattern}."
            );
        notes.Add("No woman has a second birth. If the file lists only one for each, rates, totals and later ratios are too low.");
    }

    private bool KeepsNewest(IReadOnlyList<int> full) =>
        _roles.Programme.ListsNewestFirst || full.Count(woman => _women.Births(woman) is [var a, .., var z] && a > z) > full.Count / 2;

    /// <summary>
    /// For women who fill every column of births, how many months before the interview all their histories are complete. It is 0 if the
    /// columns keep the oldest births and drop the newest.
    /// </summary>
    private int MonthsListed(IReadOnlyList<int> full)
    {
        if (!KeepsNewest(full))
            return 0;

        int months = RecentMonths * 10;
        foreach (int woman in full)
        {
            int[] dates = [.. _women.Births(woman).ToArray().Where(Months.IsDate)];
            // A twin of the oldest listed child may be missing, so its month is not covered.
            if (Months.IsDate(_women.Interview[woman]))
                months = Math.Min(months, dates.Length == 0 ? 0 : _women.Interview[woman] - dates.Min() - 1);
        }
        return Math.Max(0, months);
    }
}
