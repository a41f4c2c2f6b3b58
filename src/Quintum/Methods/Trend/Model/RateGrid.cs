using System.Runtime.CompilerServices;
using Quintum.Data;

namespace Quintum.Methods;

/// <summary>A variable in whole months, cut into classes.</summary>
internal sealed class MonthClasses
{
    private readonly int[] _starts;
    private readonly (int Index, int End)[] _classOf;
    private readonly int _origin;

    public MonthClasses(IEnumerable<int> starts, int end)
    {
        _starts = [.. starts.Where(start => start < end), end];
        _classOf = [.. Enumerable.Range(0, Count).SelectMany(index => Enumerable.Repeat((index, End(index)), End(index) - Start(index)))];
        _origin = _starts[0];
    }

    public int Count => _starts.Length - 1;

    /// <summary>A month's class, and the first month after that class.</summary>
    public (int Index, int End) this[int month] => _classOf[month - _origin];

    public int Of(int month) => this[month].Index;

    public int Start(int index) => _starts[index];

    /// <summary>The first month after a class.</summary>
    public int End(int index) => _starts[index + 1];
}

/// <summary>The indices of the three factors whose product is the monthly rate in one cell of the grid.</summary>
internal readonly record struct Factors(int Age, int Duration, int Level)
{
    /// <summary>The age, the duration or the level, for a <paramref name="kind"/> of 0, 1 or 2.</summary>
    public int this[int kind] =>
        kind == 0 ? Age
        : kind == 1 ? Duration
        : Level;

    public double Product(double[] byFactor) => byFactor[Age] * byFactor[Duration] * byFactor[Level];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToEach(Span<double> byFactor, double amount)
    {
        byFactor[Age] += amount;
        byFactor[Duration] += amount;
        byFactor[Level] += amount;
    }
}

/// <summary>
/// The cells and factors of the model. First births: age × (period × under or over 20).
/// Later births: age × (duration × parity 1, 2, 3+) × (parity × period).
/// </summary>
internal sealed class RateGrid
{
    public const int FirstAge = 10 * 12;
    private const int ParityGroups = 3;
    private const int Adult = 20 * 12;
    private readonly int _firstLaterCell;
    private readonly int _ages;
    private readonly int _durations;

    public RateGrid(YearRange[] periods, int maxParity, int? maxAge)
    {
        MaxParity = maxParity;
        EndAge = 12 * Math.Min(50, maxAge ?? 50);
        FirstMonth = periods[0].FirstMonth;
        AllYears = new Period(null, new YearRange(periods[0].First, periods[^1].Last));
        EndMonth = periods[^1].LastMonth + 1;
        FirstBirthAges = new MonthClasses(InMonths(10, 13, 15, 16, 17, 18, 19, 20, 22, 24, 27, 30, 35, 40), EndAge);
        Ages = new MonthClasses(InMonths(10, 18, 21, 25, 29, 32, 35, 38, 41, 44, 47), EndAge);
        Durations = new MonthClasses([0, 1, 9, 12, 15, 18, 21, 24, 30, 36, 42, 48, 60, 72, 96, 120, 180], 110 * 12);
        Periods = new MonthClasses(periods.Select(period => period.FirstMonth), EndMonth);
        _firstLaterCell = Periods.Count * FirstBirthAges.Count;
        _ages = Ages.Count;
        _durations = Durations.Count;
        Cells = new Factors[CellOf(0, 0, 1, Periods.Count)];
        for (int period = 0; period < Periods.Count; period++)
        {
            for (int age = 0; age < FirstBirthAges.Count; age++)
                Cells[FirstBirthCell(age, period)] = new Factors(age, Constant, FirstBirthLevel(FirstBirthAges.End(age) - 1, period));
            for (int cell = 0; cell < maxParity * Ages.Count * Durations.Count; cell++)
            {
                var duration = cell % Durations.Count;
                var age = cell / Durations.Count % Ages.Count;
                var parity = 1 + (cell / Durations.Count / Ages.Count);
                Cells[CellOf(age, duration, parity, period)] = new Factors(
                    AgeFactor(age),
                    DurationFactor(duration, parity),
                    Level(parity, period)
                );
            }
        }
    }

    public int MaxParity { get; }

    public int EndAge { get; }

    public Period AllYears { get; }

    public int FirstMonth { get; }

    public int EndMonth { get; }

    public MonthClasses FirstBirthAges { get; }

    public MonthClasses Ages { get; }

    public MonthClasses Durations { get; }

    public MonthClasses Periods { get; }

    public Factors[] Cells { get; }

    public int FactorCount => FirstLevel(Periods.Count);

    /// <summary>The factor that first births have in place of one for duration.</summary>
    public int Constant => FirstBirthAges.Count + Ages.Count;

    public int FirstBirthCell(int age, int period) => (period * FirstBirthAges.Count) + age;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(int age, int duration, int parity, int period) =>
        _firstLaterCell + (((((period * MaxParity) + parity - 1) * _ages) + age) * _durations) + duration;

    public int AgeFactor(int age) => FirstBirthAges.Count + age;

    public int DurationFactor(int duration, int parity) =>
        Constant + 1 + ((Math.Min(parity, ParityGroups) - 1) * Durations.Count) + duration;

    public int FirstBirthLevel(int ageInMonths, int period) => FirstLevel(period) + (ageInMonths < Adult ? 0 : 1);

    public int Level(int parity, int period) => FirstLevel(period) + 1 + parity;

    /// <summary>Whether a factor is in any rate of a period.</summary>
    public bool Applies(int factor, int period) =>
        factor < FirstLevel(0) || (factor >= FirstLevel(period) && factor < FirstLevel(period + 1));

    private int FirstLevel(int period) => Constant + 1 + (ParityGroups * Durations.Count) + (period * (MaxParity + 2));

    private static IEnumerable<int> InMonths(params int[] years) => years.Select(year => 12 * year);
}
