namespace Quintum;

/// <summary>
/// The cells of women by age group and parity. Each group has women and last year's births by parity, and then the weight of those without
/// a stated parity and the count of the others. Three counts of women who are left out come last.
/// </summary>
internal sealed class ParityGrid(int oldestAge, int? openParity)
{
    public const int FirstAge = 15;

    /// <summary>The groups from 15 to 49.</summary>
    public const int FertileGroups = 7;

    public const int Parities = Histories.MostBirths + 1;
    private const int NotStatedCell = 2 * Parities;
    private const int CasesCell = NotStatedCell + 1;
    private const int Width = CasesCell + 1;

    public int Groups { get; } = Math.Max(FertileGroups, GroupOf(oldestAge) + 1);

    /// <summary>The parity that also stands for every higher one, if one does.</summary>
    public int? OpenParity => openParity;

    /// <summary>Whether the oldest group has no upper end.</summary>
    public bool HasOpenAge { get; init; }

    /// <summary>Whether a parity that is too high for the age counts as not stated. Dated births need no such check.</summary>
    public bool ChecksPlausibility { get; init; } = true;

    public int Cells => End + 3;

    private int End => Groups * Width;

    public static int GroupOf(int age) => (age - FirstAge) / 5;

    public string NameOf(int group) =>
        HasOpenAge && group == GroupOf(oldestAge) ? $"{FirstAge + (5 * group)}+" : $"{FirstAge + (5 * group)}-{FirstAge + (5 * group) + 4}";

    public ReadOnlySpan<double> Women(ReadOnlySpan<double> cells, int group) => cells.Slice(Start(group), Parities);

    /// <summary>Last year's births, by their order.</summary>
    public ReadOnlySpan<double> RecentBirths(ReadOnlySpan<double> cells, int group) => cells.Slice(Start(group) + Parities, Parities);

    public double NotStated(ReadOnlySpan<double> cells, int group) => cells[Start(group) + NotStatedCell];

    public double Cases(ReadOnlySpan<double> cells, int group) => cells[Start(group) + CasesCell];

    public double TooYoung(ReadOnlySpan<double> cells) => cells[End];

    public double CasesNotStated(ReadOnlySpan<double> cells) => cells[End + 1];

    public double Implausible(ReadOnlySpan<double> cells) => cells[End + 2];

    public bool HasEveryFertileGroup(double[] cells) => Enumerable.Range(0, FertileGroups).All(group => Cases(cells, group) > 0);

    /// <summary>Adds some women; false if they are left out.</summary>
    public bool Add(Span<double> cells, int age, int parity, double weight, double cases)
    {
        if (age < FirstAge)
        {
            cells[End] += cases;
            return false;
        }
        int group = GroupOf(age);
        int mostPlausible = ChecksPlausibility ? 2 * (FirstAge + (5 * group) - 7) / 3 : int.MaxValue;
        if (parity == Census.NotStated || parity > mostPlausible || parity >= Parities)
        {
            cells[Start(group) + NotStatedCell] += weight;
            cells[End + 1] += cases;
            cells[End + 2] += parity == Census.NotStated ? 0 : cases;
            return false;
        }
        cells[Start(group) + parity] += weight;
        cells[Start(group) + CasesCell] += cases;
        return true;
    }

    public void AddRecentBirths(Span<double> cells, int age, int order, double weight) =>
        cells[Start(GroupOf(age)) + Parities + order] += weight;

    private int Start(int group) => Math.Min(group, Groups - 1) * Width;
}
