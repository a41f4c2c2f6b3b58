using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// Evidence on whether CHBORN holds numbers of children or IPUMS USA's codes, in which 0 means not asked and 1 means no children. Men and
/// young children are never asked, so the code that they have is the best sign.
/// </summary>
internal sealed class ChildCodeEvidence
{
    /// <summary>No census asks girls below this age.</summary>
    private const int YoungestAsked = 10;

    public ChildCodeEvidence(CensusColumns columns)
    {
        var names = columns.Names;
        File = names.File.Name;
        Year = names.Has("YEAR") ? names.Numbers("YEAR")[0] : double.NaN;
        var codes = names.Numbers(columns.Children);
        var ages = new CountColumn(names, columns.Age, CountColumn.Years);
        var sexes = columns.Sex is { } sex ? new CodedColumn(names, sex, CensusProgramme.SexCodes(sex)) : null;
        int others = 0;
        int othersWithZero = 0;
        int othersEmpty = 0;
        for (int row = 0; row < codes.Count; row++)
        {
            double code = codes[row];
            if (code is < 0 or 99)
                SignOfCounts ??= Invariant($"it has the code {code}");
            if (sexes?[row] == (int)Sex.Male || ages[row] is >= 0 and < YoungestAsked)
            {
                others++;
                othersWithZero += code == 0 ? 1 : 0;
                othersEmpty += double.IsNaN(code) ? 1 : 0;
            }
            else if (ages[row] >= AgeGroups.FirstAge)
            {
                Women++;
                WomenWithZero += code == 0 ? 1 : 0;
            }
        }
        OthersHaveZero = others > 0 && othersWithZero >= 0.95 * others;
        if (others > 0 && othersEmpty >= 0.95 * others && WomenWithZero > 0)
            SignOfCounts ??= "it is empty for men and children";
    }

    public string File { get; }

    /// <summary>The year of the census; NaN if the file does not give it.</summary>
    public double Year { get; }

    /// <summary>The women of 15 or over.</summary>
    public int Women { get; }

    public int WomenWithZero { get; }

    /// <summary>Whether the file has men or young children, and nearly all of them have the code 0.</summary>
    public bool OthersHaveZero { get; }

    /// <summary>What shows that the numbers are not IPUMS USA's codes; null if nothing does.</summary>
    public string? SignOfCounts { get; }
}
