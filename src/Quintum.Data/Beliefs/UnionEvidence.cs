using Quintum.Data.Codes;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Tells which women of a survey have been in a union: by marital status where there is one, and otherwise by the date of union.
/// </summary>
internal sealed class UnionEvidence
{
    private readonly Histories _women;
    private readonly sbyte[]? _status;

    public UnionEvidence(SurveyRoles roles, Histories women, int[]? rows, List<string> notes)
    {
        _women = women;
        Column = women.Married is null ? null : string.Join(" + ", roles[Role.Married]);
        foreach (var (name, codes) in roles.Programme.UnionStatus.Where(status => roles.Women.Has(status.Column)))
        {
            var column = new CodedColumn(roles.Women, name, codes);
            var status = new sbyte[women.Count];
            Work.Ranges(status.Length, 1 << 16, (from, to) =>
            {
                for (int woman = from; woman < to; woman++)
                    status[woman] = (sbyte)(column[rows?[woman] ?? woman] ?? Codebooks.Unknown);
            });
            if (status.Count((sbyte)Codebooks.Invalid) > 0.01 * status.Length)
            {
                notes.Add($"{column.Column.Name} is not used: it has codes that are not the {roles.Programme.Name} ones, and no labels.");
            }
            else if (status.Contains((sbyte)Codebooks.Yes) || status.Contains((sbyte)Codebooks.No))
            {
                _status = status;
                HasOneStatus = column.Column.IsConstant;
                Column = column.Column.Name;
                return;
            }
        }
    }

    /// <summary>The column that the evidence comes from; null if the file has no data on unions.</summary>
    public string? Column { get; }

    /// <summary>Whether every woman has the same marital status.</summary>
    public bool HasOneStatus { get; }

    public bool HasStatus => _status is not null;

    /// <summary>
    /// Whether each woman has been in a union, for a file with marital status but no dates of union; null for any other file.
    /// </summary>
    public bool?[]? StatusWithoutDates()
    {
        if (_status is null || _women.Married is not null)
            return null;
        var hasMarried = new bool?[_status.Length];
        for (int woman = 0; woman < hasMarried.Length; woman++)
            hasMarried[woman] = _status[woman] is Codebooks.Yes or Codebooks.No ? _status[woman] == Codebooks.Yes : null;
        return hasMarried;
    }

    public bool IsNeverMarried(int woman) =>
        _status?[woman] is Codebooks.Yes or Codebooks.No ? _status[woman] == Codebooks.No : _women.Married?[woman] == Months.None;

    /// <summary>
    /// Corrects each missing date of union by the woman's status: it becomes unknown if she has been in a union, and none if she has not.
    /// </summary>
    public void CorrectUndated(bool allHaveMarried)
    {
        for (int woman = 0; _women.Married is { } married && woman < married.Length; woman++)
        {
            if (Months.IsDate(married[woman]))
                continue;
            if (allHaveMarried || _status?[woman] == Codebooks.Yes)
                married[woman] = Months.Unknown;
            else if (_status?[woman] == Codebooks.No)
                married[woman] = Months.None;
        }
    }
}
