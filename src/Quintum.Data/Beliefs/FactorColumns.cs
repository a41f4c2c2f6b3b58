using Quintum.Data.Codes;
using Quintum.Data.Formats;
using Quintum.Data.Layouts;
using Quintum.Data.Programmes;

namespace Quintum.Data.Beliefs;

/// <summary>
/// Reads the all-women factors, which inflate each woman of an ever-married sample to stand for the never-married of her age too. They may
/// be written as percentages (106) or as ratios (1.06).
/// </summary>
internal sealed class FactorColumns
{
    private readonly SurveyRoles _roles;
    private readonly Histories _women;
    private readonly int[]? _rows;

    public FactorColumns(SurveyRoles roles, Histories women, int[]? rows)
    {
        _roles = roles;
        _women = women;
        _rows = rows;
        if (roles[Role.Factor] is not [var name] || (roles.Map[Role.Factor] is null && IsUnused(roles.Women.Get(name))))
            return;

        Name = name;
        double[] percent = InPercent(name);
        Fault = FaultOf(percent);
        IsAboveOne = Array.Exists(percent, factor => factor > 100 && IsFactor(factor)) && !IsWeight(percent);
        if (Fault is not null && roles.Map[Role.Factor] is not null)
            throw new BadDataException(
                $"{roles.Women.File.Name}, column '{name}': it cannot be the all-women factor, since {Fault}. "
                    + "A factor is all women over ever-married women of her age, as 1.06 or 106."
            );
        if (Fault is null && IsAboveOne)
            Factors = WithGroups(new Factor(name, percent));
    }

    /// <summary>The column of factors; null if there is none.</summary>
    public string? Name { get; }

    /// <summary>Whether any factor is above 1, which shows that the sample is of ever-married women.</summary>
    public bool IsAboveOne { get; }

    /// <summary>Why the column cannot be used.</summary>
    public string? Fault { get; }

    public AllWomenFactors? Factors { get; }

    /// <summary>A column of factors for groups that shows the sample to be of ever-married women; null if there is none.</summary>
    public string? OfSomeGroups() =>
        _roles
            .Programme.GroupFactors(_roles.Women)
            .Select(group => _roles.Women.Spelling(group.Factor))
            .OfType<string>()
            .FirstOrDefault(name => !IsUnused(_roles.Women.Get(name)) && InPercent(name).Any(factor => factor > 100 && IsFactor(factor)));

    /// <summary>Surveys of all women carry the column too, empty or at 100 throughout.</summary>
    private static bool IsUnused(Column column) =>
        column.IsEmpty || (column.IsConstant && column.Labels is null && column[0] is 0 or 1 or 100);

    private static bool IsFactor(double percent) => percent is >= 100 and < 1e7 and not (99_998 or 99_999 or 999_998 or 999_999);

    private double[] InPercent(string name)
    {
        double[] values = _roles.Women.Numbers(name).At(_rows);
        int ratios = values.Count(value => value is > 0 and < 50);
        if (ratios > values.Count(value => value >= 50))
        {
            // Rounded, so that a ratio stored in single precision gives the same figures as its percentage.
            foreach (ref double value in values.AsSpan())
                value = Math.Round(100 * value, value < 10 ? 4 : 2);
        }
        return values;
    }

    private string? FaultOf(double[] percent) =>
        percent.Count(factor => !IsFactor(factor)) is > 0 and int bad ? $"for {Wording.Women(bad)} it is missing or under 1 (100 per cent)"
        : IsWeight(percent) ? "it is over 2 for most women of 35 and more, of whom nearly all have married"
        : null;

    /// <summary>
    /// Whether the column is too large at older ages to be an all-women factor. In many countries a sampling weight is called a factor.
    /// </summary>
    private bool IsWeight(double[] percent)
    {
        int older = 0;
        int large = 0;
        for (int woman = 0; woman < percent.Length; woman++)
        {
            if (_women.Interview[woman] - _women.Born[woman] < 35 * 12)
                continue;
            older++;
            large += percent[woman] > 200 ? 1 : 0;
        }
        return older >= 10 && large > older / 2;
    }

    private AllWomenFactors WithGroups(Factor total)
    {
        var ofVariable = new Dictionary<string, Factor>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, variables) in _roles.Programme.GroupFactors(_roles.Women).Where(group => _roles.Women.Has(group.Factor)))
        {
            var factor = new Factor(_roles.Women.Spelling(name)!, InPercent(name));
            bool isUsable = Array.TrueForAll(factor.Percent, IsFactor) && Array.Exists(factor.Percent, percent => percent > 100);
            foreach (string variable in isUsable ? variables : [])
                ofVariable[variable] = factor;
        }
        HashSet<string> needNone = new(
            [.. _roles.Programme.AgeVariables, .. _roles[Role.Born], .. _roles[Role.Survey]],
            ofVariable.Comparer
        );
        return new AllWomenFactors(total, ofVariable.GetValueOrDefault, needNone.Contains);
    }
}
