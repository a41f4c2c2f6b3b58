namespace Quintum;

/// <summary>Births, woman-months and women in each five-year age group from 15 to 49, and then women in any.</summary>
internal sealed class RateTally(Domain domain, Period period) : Tally(domain)
{
    public const int Groups = 7;

    /// <summary>The rate of each age group, then the total.</summary>
    public const int Values = Groups + 1;

    private const int GroupsUnder40 = 5;
    private const int Youngest = 15 * 12;
    private const int Width = 5 * 12;

    public override int Cells => (3 * Groups) + 1;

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

    public static void Rates(ReadOnlySpan<double> cells, Span<double> values)
    {
        for (int group = 0; group < Groups; group++)
            values[group] = cells[Groups + group] > 0 ? 12 * cells[group] / cells[Groups + group] : 0;
        values[Groups] = 5 * Vectors.Sum(values[..Groups]);
    }

    public IEnumerable<Estimate> Rows(Estimated found)
    {
        var caveats = period.CaveatsFor(Domain);
        var row = (Domain.Row with { Period = period.Label }).Flagged(caveats & Caveats.PartialSample);
        double[] women = found.Cells[(2 * Groups)..];
        for (int group = 0; group < Groups; group++)
        {
            yield return row.Counting(women[group])
                .Flagged(Caveats.Gap, women[group] == 0)
                .Of(
                    Measure.Asfr,
                    women[group] > 0 ? found[group] : Figure.None,
                    Scale.NonNegative,
                    $"{15 + (5 * group)}-{19 + (5 * group)}"
                );
        }
        yield return TotalRow(found.Cells).Of(Measure.Tfr, women[Groups] > 0 ? found[Groups] : Figure.None, Scale.NonNegative);
    }

    /// <summary>The row of the total, which rests on few cases if any of the ages that give most births does.</summary>
    public Estimate TotalRow(double[] cells)
    {
        double[] women = cells[(2 * Groups)..];
        return (Domain.Row with { Period = period.Label })
            .Counting(women[Groups])
            .Flagged(period.CaveatsFor(Domain) | Estimate.Fewness(women.Take(GroupsUnder40).Min()))
            .Flagged(Caveats.Gap, women.Contains(0));
    }

    protected override void Add(ReadOnlySpan<int> women, Span<double> cells)
    {
        var histories = Domain.Survey.Histories;
        foreach (int woman in women)
        {
            int origin = histories.Born[woman] + Youngest;
            var (first, last) = period.MonthsOf(histories.Born[woman], histories.Interview[woman]);
            first = Branchless.Max(first - origin, 0);
            last = Branchless.Min(last - origin, (Groups * Width) - 1);
            if (first > last)
                continue;

            double weight = Domain.Survey.Weights.Values[woman];
            double allWomen = weight + Domain.StandInWeight(woman);
            foreach (int birth in histories.Births(woman))
            {
                if (birth - origin >= first && birth - origin <= last)
                    cells[(birth - origin) / Width] += weight;
            }
            for (int group = first / Width; group <= last / Width; group++)
            {
                cells[Groups + group] += allWomen * (Branchless.Min(last + 1, (group + 1) * Width) - Branchless.Max(first, group * Width));
                cells[(2 * Groups) + group]++;
            }
            cells[3 * Groups]++;
        }
    }
}
