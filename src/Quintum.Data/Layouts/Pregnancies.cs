using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>Tells the live births in a history of pregnancies, and counts the rest.</summary>
internal sealed class Pregnancies
{
    private const int MostBornTogether = 6;
    private readonly CodedColumn[] _outcomes;
    private readonly Column? _bornAlive;
    private readonly bool _rowsAreDeliveries;
    private readonly List<string> _notes;

    public Pregnancies(SurveyRoles roles, List<string> notes)
    {
        var names = roles.Children;
        string[] columns = ColumnsOf(roles);
        if (columns.Length < roles.PerChild(Role.Birth).Length)
            throw new BadDataException(
                $"{names.File.Name}: it lacks the column '{roles.Outcomes!.Column}', which tells live births from other pregnancies."
            );
        _notes = notes;
        _outcomes = [.. columns.Select(name => new CodedColumn(names, name, Codebooks.LiveBirth))];
        _rowsAreDeliveries = roles.Outcomes!.BornAlive is not null;
        _bornAlive = roles.Outcomes.BornAlive is { } count && names.Has(count) ? names.Numbers(count) : null;

        int CountOf(Func<int?, bool> meets) =>
            _outcomes.Sum(outcome => Enumerable.Range(0, outcome.Column.Count).Count(row => meets(outcome[row])));
        int others = CountOf(outcome => outcome != Codebooks.Yes && (outcome is not null || !roles.IsWide));
        if (others > 0 && CountOf(outcome => outcome == Codebooks.Yes) == 0)
            throw new BadDataException(
                $"{names.File.Name}, column '{columns[0]}': no pregnancy is marked as a live birth, by the code 1 or the label "
                    + "'live birth'."
            );
        if (others > 0)
            notes.Add($"{Wording.Count(others, "pregnancy", "pregnancies")} without a live birth are not counted.");
    }

    /// <summary>The columns of outcomes that the file has.</summary>
    public static string[] ColumnsOf(SurveyRoles roles) =>
        roles.Outcomes is not { Column: var name } ? []
        : roles.IsWide ? [.. roles.Children.Numbered(name).Select(slot => slot[0])]
        : roles.Children.Has(name) ? [name]
        : [];

    public bool IsLive(int slot, int row) => _outcomes[slot][row] == Codebooks.Yes;

    public int[] ChildrenPerRow()
    {
        var children = new int[_outcomes[0].Column.Count];
        int unknown = 0;
        for (int row = 0; row < children.Length; row++)
        {
            if (!IsLive(0, row))
                continue;
            int? count = _bornAlive?[row] is >= 1 and <= MostBornTogether and var known ? (int)known : null;
            children[row] = count ?? 1;
            unknown += _rowsAreDeliveries && count is null ? 1 : 0;
        }
        if (unknown > 0)
            _notes.Add($"{Wording.Count(unknown, "delivery", "deliveries")} with an unknown number born alive count as one child each.");
        return children;
    }
}
