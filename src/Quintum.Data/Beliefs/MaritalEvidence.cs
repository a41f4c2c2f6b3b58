using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>What a census's marital status shows about who was asked for her children.</summary>
internal sealed class MaritalEvidence
{
    private const int FewestWomen = 20;

    /// <summary>The share of a group that can be put down to slips in the data.</summary>
    private const double ErrorShare = 0.05;

    private readonly CensusRoles _roles;
    private readonly Census _women;
    private readonly int[] _rows;

    public MaritalEvidence(CensusRoles roles, Census women, int[] rows)
    {
        _roles = roles;
        _women = women;
        _rows = rows;
        if (roles[Role.Marital] is not [var name])
            return;
        var status = new CodedColumn(roles.Women, name, roles.Programme.MaritalCodes(name));
        sbyte[] meanings = Array.ConvertAll(rows, row => (sbyte)(status[row] ?? Codebooks.Unknown));
        bool isUnderstood = meanings.Count((sbyte)Codebooks.Yes) + meanings.Count((sbyte)Codebooks.No) > rows.Length / 2;
        IsNeverMarried = isUnderstood ? Array.ConvertAll(meanings, meaning => meaning == Codebooks.No) : ByAge(status.Column);
    }

    /// <summary>Whether each woman is never-married; null if the file does not tell.</summary>
    public bool[]? IsNeverMarried { get; }

    /// <summary>What shows that the file holds only ever-married women; null if nothing does.</summary>
    public string? OfSample()
    {
        if (_roles.Programme.SampleFlag is { } flag && _roles.Women.Has(flag))
        {
            if (new CodedColumn(_roles.Women, flag, Codebooks.SampleFlag)[_rows[0]] == Codebooks.Yes)
                return $"{_roles.Women.Spelling(flag)} marks an ever-married sample";
        }
        return _women.Count >= 50 && IsNeverMarried?.Contains(true) == false
            ? $"by {_roles[Role.Marital][0]}, none of its {Wording.Women(_women.Count)} is never-married"
            : null;
    }

    /// <summary>
    /// The evidence that never-married women were not asked for their children, though others of their age were; null if there is none.
    /// </summary>
    public string? OfQuestion(int oldestAsked)
    {
        int neverMarried = 0;
        int unanswered = 0;
        for (int woman = 0; IsNeverMarried is not null && woman < _women.Count; woman++)
        {
            if (!IsNeverMarried[woman] || _women.Age[woman] > oldestAsked)
                continue;
            neverMarried++;
            unanswered += _women.Children[woman] < 0 ? 1 : 0;
        }
        return neverMarried >= FewestWomen && unanswered >= (1 - ErrorShare) * neverMarried
            ? Invariant($"by {_roles[Role.Marital][0]}, {unanswered:N0} of the {neverMarried:N0} never-married have no number of children")
            : null;
    }

    /// <summary>
    /// Guesses who is never-married from codes without labels: it is the commonest code of teenagers, if older women mostly have another.
    /// </summary>
    private bool[]? ByAge(Column status)
    {
        string? Commonest(Func<int, bool> isOfAge) =>
            Enumerable
                .Range(0, _women.Count)
                .Where(woman => isOfAge(_women.Age[woman]) && !status.IsMissing(_rows[woman]))
                .Take(10_000)
                .CountBy(woman => status.Show(_rows[woman]))
                .OrderByDescending(use => use.Value)
                .FirstOrDefault()
                .Key;
        return Commonest(age => age < 20) is { } young && Commonest(age => age is >= 35 and < 50) is { } older && young != older
            ? Array.ConvertAll(_rows, row => status.Show(row) == young)
            : null;
    }
}
