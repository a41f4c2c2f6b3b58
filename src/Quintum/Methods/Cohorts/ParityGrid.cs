using Quintum.Data;

namespace Quintum.Methods;

/// <summary>
/// The layout of an array of counts. Each age group has women by parity, last year's births by order, the weight of women with no stated
/// parity, and the unweighted number with one. Three totals follow: too young, not stated and implausible.
/// </summary>
internal sealed class ParityGrid(AgeGroups ages, int? openParity)
{
    public const int Parities = Histories.MostBirths + 1;
    private const int NotStatedCell = 2 * Parities;
    private const int CasesCell = NotStatedCell + 1;
    private const int Width = CasesCell + 1;
    private readonly int[] _mostChildren = Array.ConvertAll(Keys.Upto(ages.Count), ages.MostChildren);

    public int Groups { get; } = ages.Count;

    /// <summary>The parity of the open top class (10 for "10+"); null if there is none.</summary>
    public int? OpenParity => openParity;

    /// <summary>Whether a parity that is too high for the age counts as not stated. Dated births need no such check.</summary>
    public bool ChecksPlausibility { get; init; } = true;

    public int Cells => End + 3;

    private int End => Groups * Width;

    public ClassLabel AgesOf(int group) => ages[group];

    public ReadOnlySpan<double> Women(ReadOnlySpan<double> cells, int group) => cells.Slice(Start(group), Parities);

    /// <summary>Last year's births, by their order.</summary>
    public ReadOnlySpan<double> RecentBirths(ReadOnlySpan<double> cells, int group) => cells.Slice(Start(group) + Parities, Parities);

    public double NotStated(ReadOnlySpan<double> cells, int group) => cells[Start(group) + NotStatedCell];

    public double Cases(ReadOnlySpan<double> cells, int group) => cells[Start(group) + CasesCell];

    public double TooYoung(ReadOnlySpan<double> cells) => cells[End];

    public double CasesNotStated(ReadOnlySpan<double> cells) => cells[End + 1];

    public double Implausible(ReadOnlySpan<double> cells) => cells[End + 2];

    public bool HasEveryFertileGroup(double[] cells) =>
        ages.AreStandard && Enumerable.Range(0, AgeGroups.Fertile).All(group => Cases(cells, group) > 0);

    /// <summary>Adds some women; false if they are left out.</summary>
    public bool Add(Span<double> cells, int age, int parity, double weight, double cases)
    {
        int group = ages.GroupOf(age);
        if (group < 0)
        {
            cells[End] += cases;
            return false;
        }
        int mostPlausible = ChecksPlausibility ? _mostChildren[group] : int.MaxValue;
        if (parity == Census.NotStated || parity > mostPlausible || parity >= Parities)
        {
            cells[Start(group) + NotStatedCell] += weight;
            cells[End + 1] += cases;
            cells[End + 2] += parity == Census.NotStated ? 0 : cases;
            return false;
        }
        cells[Start(group) + Math.Min(parity, openParity ?? parity)] += weight;
        cells[Start(group) + CasesCell] += cases;
        return true;
    }

    public void AddRecentBirths(Span<double> cells, int age, int order, double weight) =>
        cells[Start(ages.GroupOf(age)) + Parities + order] += weight;

    private int Start(int group) => Math.Min(group, Groups - 1) * Width;
}
