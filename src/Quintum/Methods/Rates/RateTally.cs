using Quintum.Data;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum.Methods;

/// <summary>Births, woman-months, women and unweighted months by age group, 15 to 49; then all women, and births at other ages.</summary>
internal sealed class RateTally(Domain domain, Period period, int ageStep = 5) : Tally(domain)
{
    public const int FirstAge = 15;
    public const int Ages = 35;
    private const int Youngest = FirstAge * 12;
    private readonly int _width = ageStep * 12;

    public Period Period => period;

    public int AgeStep => ageStep;

    public int Groups { get; } = Ages / ageStep;

    /// <summary>The groups up to age 44, whose woman-years the general fertility rate takes.</summary>
    public int GroupsUnder45 => 30 / ageStep;

    public override int Cells => (4 * Groups) + 2;

    private int AnyAgeCell => 4 * Groups;

    private int OtherBirthsCell => AnyAgeCell + 1;

    public static void RequireAllWomen(Survey survey)
    {
        if (TransitionChoice.MissingWomen(survey) is { } reason)
            throw new BadDataException($"{survey.Name}: fertility rates cannot be estimated, because {reason}.");
    }

    public static void RequireAllBirths(Survey survey, Period period)
    {
        bool IsCovered(Truncation truncation, int interview) => truncation.Covers(period.MonthsOf(0, interview).First, interview);
        string? cause = survey.Obstacle(round =>
            round.Truncation is { } truncation
            && !(IsCovered(truncation, round.FirstInterview) && IsCovered(truncation, round.LastInterview))
                ? truncation.Cause
                : null
        );
        if (cause is not null)
            throw new BadDataException(
                $"{survey.Name}: fertility rates for {period.Description} cannot be estimated, because {cause}. "
                    + "Choose a period that they cover, or use a file with every birth."
            );
    }

    public ReadOnlySpan<double> Births(ReadOnlySpan<double> cells) => cells[..Groups];

    public ReadOnlySpan<double> Months(ReadOnlySpan<double> cells) => cells.Slice(Groups, Groups);

    public ReadOnlySpan<double> Women(ReadOnlySpan<double> cells) => cells.Slice(2 * Groups, Groups);

    public ReadOnlySpan<double> UnweightedMonths(ReadOnlySpan<double> cells) => cells.Slice(3 * Groups, Groups);

    public double AllBirths(ReadOnlySpan<double> cells) => Vectors.Sum(Births(cells)) + cells[OtherBirthsCell];

    /// <summary>Writes each age group's rate, and returns the total fertility rate.</summary>
    public double Rates(ReadOnlySpan<double> cells, Span<double> rates)
    {
        for (int group = 0; group < Groups; group++)
            rates[group] = cells[Groups + group] > 0 ? 12 * cells[group] / cells[Groups + group] : 0;
        return ageStep * Vectors.Sum(rates[..Groups]);
    }

    /// <summary>The row of the TFR, flagged for few cases if any age group under 40 has few women.</summary>
    public Estimate TotalRow(double[] cells) =>
        (Domain.Row with { Period = period.Label })
            .Counting(cells[AnyAgeCell])
            .Flagged(period.CaveatsFor(Domain) | Estimate.SmallSampleFlag(Women(cells)[..(25 / ageStep)].ToArray().Min()))
            .Flagged(Caveats.Gap, Women(cells).Contains(0));

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            int origin = histories.Born[woman] + Youngest;
            var (firstMonth, lastMonth) = period.MonthsOf(histories.Born[woman], histories.Interview[woman]);
            int first = Branchless.Max(firstMonth - origin, 0);
            int last = Branchless.Min(lastMonth - origin, (12 * Ages) - 1);
            double weight = Domain.Survey.Weights.Values[woman];
            foreach (int birth in histories.Births(woman))
            {
                if (birth >= firstMonth && birth <= lastMonth)
                    cells[birth - origin >= first && birth - origin <= last ? (birth - origin) / _width : OtherBirthsCell] += weight;
            }
            if (first > last)
                continue;

            double allWomen = weight + Domain.StandInWeight(woman);
            for (int group = first / _width; group <= last / _width; group++)
            {
                int months = Branchless.Min(last + 1, (group + 1) * _width) - Branchless.Max(first, group * _width);
                cells[Groups + group] += allWomen * months;
                cells[(2 * Groups) + group]++;
                cells[(3 * Groups) + group] += months;
            }
            cells[AnyAgeCell]++;
        }
    }
}
