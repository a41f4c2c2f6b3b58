using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>Children's sexes, ages at death and exact months, from codes, their labels, or labels exported in their place.</summary>
internal sealed class ChildDetails
{
    private const int DaysInMonth = 30;
    private const int FewestRows = 200;
    private readonly DataFile _file;
    private readonly CodedColumn[] _sexes = [];
    private readonly CodedColumn[] _deaths = [];
    private readonly CodedColumn[] _survival = [];

    /// <summary>Where an age at death is a unit and a number, the numbers; <see cref="_deaths"/> then holds the units.</summary>
    private readonly Column[]? _unitCounts;

    public ChildDetails(SurveyRoles roles, string? surveyCode, bool skip, List<string> notes)
    {
        _file = roles.Children.File;
        WarnOfSurvivorsOnly(roles, notes);
        if (skip)
            return;

        CodedColumn[] Read(Role role, Codebook codes) =>
            [.. roles.PerChild(role).Select(slot => new CodedColumn(roles.Children, slot[0], codes))];
        // If the user names the column in a WFS file, it is read as months and not as the WFS's age groups.
        bool isOwn = roles.Map[Role.Died] is null || roles.Programme.DeathNote is null;
        if (roles[Role.Died].Length == 2)
            _unitCounts = [.. roles.PerChild(Role.Died).Select(slot => roles.Children.Numbers(slot[1]))];
        _deaths = Read(
            Role.Died,
            _unitCounts is not null ? Codebooks.DaysInUnit
                : isOwn ? roles.Programme.AgesAtDeath
                : Codebooks.MonthsAtDeath
        );
        _sexes = Read(Role.Sex, Codebooks.Sexes);
        _survival = Read(Role.Alive, Codebooks.Survival);
        Exact = ExactMonthColumns.Find(roles, surveyCode);
        DeathNote = isOwn ? roles.Programme.DeathNote : null;
        RequireSurvivalToAgree();
        if (WhyDeathsAreUseless() is { } cause)
        {
            notes.Add($"Children's deaths are not known, since {cause}.");
            _deaths = [];
        }
    }

    public string? DeathNote { get; }

    /// <summary>Null unless the survey dates its births to the day.</summary>
    public ExactMonthColumns? Exact { get; }

    public Sex[]? NewSexes(int births) => _sexes.Length == 0 ? null : new Sex[births];

    public short[]? NewDeaths(int births) => _deaths.Length == 0 ? null : new short[births];

    public Sex SexAt(int child, int row)
    {
        var sex = child < _sexes.Length ? (Sex?)_sexes[child][row] ?? Sex.Unknown : Sex.Unknown;
        return sex == Sex.Unknown && child < _sexes.Length && _sexes[child].IsUnlabelled(row, 0)
            ? throw _file.Fault(
                _sexes[child].Column,
                row,
                "a sex of 0 is ambiguous. Code boys 1 and girls 2, or write male and female; `Map` sex=none ignores the column."
            )
            : sex;
    }

    /// <summary>
    /// A child's age at death in months, or a code for alive or unknown. An empty age means alive, unless the file says otherwise.
    /// </summary>
    public short DeathAt(int child, int row)
    {
        int? alive = child < _survival.Length ? _survival[child][row] : null;
        int age = child < _deaths.Length ? AgeAt(child, row) : Histories.UnknownAge;
        return (short)(
            (alive, age) switch
            {
                (Codebooks.Yes, <= 0) => Histories.Alive,
                (Codebooks.No or Codebooks.Unknown, Histories.Alive) => Histories.UnknownAge,
                _ => age,
            }
        );
    }

    /// <summary>Warns if every child is alive. That is the only sign of a file from which the children who died were dropped.</summary>
    private static void WarnOfSurvivorsOnly(SurveyRoles roles, List<string> notes)
    {
        if (roles.IsWide || roles.PerChild(Role.Alive) is not [[var name]])
            return;
        var survival = new CodedColumn(roles.Children, name, Codebooks.Survival);
        int rows = survival.Column.Count;
        if (rows >= FewestRows && Enumerable.Range(0, rows).All(row => survival[row] == Codebooks.Yes))
            notes.Add($"By {name} every child is alive. If the children who died were dropped, all fertility is too low.");
    }

    private int AgeAt(int child, int row)
    {
        if (_deaths[child][row] is not { } read)
            return Histories.Alive;
        if (_unitCounts is null)
            return read;
        double count = _unitCounts[child][row];
        if (read > 0 && count is >= 0 and < 97)
            return (int)count * read / DaysInMonth;

        // The number is unknown. If the unit is days, the child is still taken to have died in its first month.
        return read == 1 ? 0 : Histories.UnknownAge;
    }

    /// <summary>Why the ages at death cannot be used: they are all empty, or 0 for most children. Null if they can be used.</summary>
    private string? WhyDeathsAreUseless()
    {
        if (_deaths.Length == 0 || _deaths[0].Column.Count < FewestRows)
            return null;
        if (_deaths.Concat(_survival).All(coded => coded.Column.IsEmpty))
            return $"{_deaths[0].Column.Name} is empty";
        int[] some = [.. Enumerable.Range(0, _deaths[0].Column.Count).Where(row => _deaths[0][row] is not null).Take(2000)];
        bool zeroIsUsual = some.Length >= FewestRows && some.Count(row => DeathAt(0, row) == 0) > 0.75 * some.Length;
        return zeroIsUsual ? $"{_deaths[0].Column.Name} is 0 for most children, where it must be empty for the living" : null;
    }

    /// <summary>
    /// Refuses a survival status that contradicts the ages at death. Renumbering turns "no, yes" into 1, 2, which in the MICS means "yes,
    /// no".
    /// </summary>
    private void RequireSurvivalToAgree()
    {
        if (_survival.Length == 0 || _deaths.Length == 0)
            return;
        int[] died = [.. Enumerable.Range(0, _survival[0].Column.Count).Where(row => AgeAt(0, row) > 0).Take(100)];
        int[] alive = Array.FindAll(died, row => _survival[0][row] == Codebooks.Yes);
        if (alive.Length >= 3 && alive.Length > died.Length / 2)
            throw _file.Fault(
                _survival[0].Column,
                alive[0],
                $"most children with an age at death in {_deaths[0].Column.Name} are marked as alive. "
                    + "Code the living 1 and the dead 0, or ignore the column with `Map` alive=none."
            );
    }
}
