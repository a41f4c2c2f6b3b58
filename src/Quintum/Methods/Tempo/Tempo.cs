using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="Tempo"/>. A table uses only <see cref="Years"/>.</summary>
public sealed record TempoOptions : AnalysisOptions
{
    /// <summary>The years. The default is three periods before the first interview's year, or all of a table.</summary>
    public YearRange? Years { get; init; }

    /// <summary>The years in each period of a survey.</summary>
    public int Step { get; init; } = 3;

    /// <summary>A survey's rates run from age 15 to below this age, which every period must have.</summary>
    public int MaxAge { get; init; } = 40;

    /// <summary>Makes one series from several surveys, each period from the first survey after it.</summary>
    public bool Splice { get; init; }

    internal YearRange[] PeriodsFor(Survey[] surveys)
    {
        int last = surveys[^1].FirstInterview.Year;
        int count = (last - surveys[0].FirstInterview.Year + Math.Max(9, 3 * Step)) / Step;
        var periods = (Years ?? new YearRange(last - (count * Step), last - 1)).Split(Step);
        Require.That(
            periods.Length >= 3,
            $"A change in timing needs three periods, and {Years} has {periods.Length}. Give more `Years`, or a shorter `Step`."
        );
        return periods;
    }

    internal override Scope TimeCovered(Survey survey, int[] women) => new();

    internal override void Validate()
    {
        base.Validate();
        Years?.Validate();
        Require.Between(Step, 1, 30, "`Step`");
        Require.Between(MaxAge, 20, 50, "`MaxAge`");
    }
}

/// <summary>Total fertility without the effect of later or earlier childbearing, after Bongaarts and Feeney (1998).</summary>
public static class Tempo
{
    private const string Title = "Total fertility adjusted for the timing of births";
    private const int FirstAge = 15;

    /// <summary>An age with a rate below this does not affect the printed digits of any total or mean age.</summary>
    private const double FewestBirths = 0.0002;

    /// <summary>
    /// Each period's <c>tfr</c>, <c>mean_age_years</c> and <c>adjusted_tfr</c> for each birth order, in <c>at</c>, and for all orders.
    /// </summary>
    public static Result Estimate(Survey survey, TempoOptions? options = null) => Estimate([survey], options);

    /// <summary>A series for each survey, or one for all with <see cref="TempoOptions.Splice"/>.</summary>
    public static Result Estimate(IReadOnlyList<Survey> surveys, TempoOptions? options = null)
    {
        options ??= new TempoOptions();
        options.Validate();
        Require.That(surveys.Count > 0, "This needs a survey.");
        var series = SurveySeries.Of(surveys.Select(survey => survey.NarrowedTo(options.Where)), options.Splice);
        var result = Result.Combine(series.Select(joined => OneSeries(joined, options)));
        return options.Splice && surveys.Count == 1 ? result.WithNotes("`Splice` has no effect on one survey.") : result;
    }

    /// <summary>
    /// The same from rates by <c>year</c>, <c>age</c> and order, in the columns <c>ASFR1</c> to <c>ASFR5p</c> or in rows.
    /// </summary>
    public static Result Estimate(Table table, TempoOptions? options = null)
    {
        options ??= new TempoOptions();
        options.Validate();
        var columns = new OrderColumns(table, isConditional: false);
        _ = table.IndexOf(columns.Year ?? "year");
        return columns.Layout.Estimate(table, one => Estimate(one, new OrderTable(one, columns, options.Years)));
    }

    private static Result Estimate(Table table, OrderTable rates)
    {
        var years = rates.Years;
        if (years.Length < 3)
            throw new BadDataException($"{table.Name}: a change in timing needs three years, and there are {years.Length}.");

        // Years whose ages differ only where there are next to no births can still be compared.
        AgeRates[] fertile = [.. years.SelectMany(year => year.Ages).Where(age => age.ByOrder.Sum() >= FewestBirths)];
        bool HasEveryAge(YearRates year) =>
            Array.TrueForAll(fertile, age => year.Ages[0].Age.First <= age.Age.First && age.Age.First <= year.Ages[^1].Age.Last);
        bool[] hasEveryAge = Array.ConvertAll(years, HasEveryAge);
        var adjustment = new TempoAdjustment(
            Array.ConvertAll(years, year => year.Period!.Value.MiddleMonth / 12),
            rates.Orders,
            [.. years.Zip(hasEveryAge, (year, isWhole) => isWhole && year.Hole is null)]
        );
        var sums = new double[years.Length * adjustment.SumsPerPeriod];
        foreach (var (period, year) in years.Index())
        {
            foreach (var age in year.Ages)
                TempoAdjustment.AddAge(sums.AsSpan(period * adjustment.SumsPerPeriod), age.Start, age.Width, age.ByOrder);
        }
        var values = new double[adjustment.Count];
        adjustment.Compute(sums, values);

        Estimate[] rows = Array.ConvertAll(years, year =>
            table.Row.Flagged(Caveats.Gap, year.Hole is not null || rates.LacksAges) with { Period = year.Period.ToString() }
        );
        return new Result(
            Method.Tempo,
            Title,
            [],
            [.. adjustment.Rows(rows, (_, _) => Caveats.None, value => values[value])],
            [.. table.Notes, .. rates.Notes, .. NoteOfLacking(rows.Where((_, period) => !hasEveryAge[period]), "")]
        );
    }

    private static Result OneSeries(Survey[] surveys, TempoOptions options)
    {
        var samples = SurveySeries.SamplesOf(surveys, survey => new Sample(survey, options));
        Array.ForEach(samples, sample => OrderTally.Require(sample.Survey));
        var stretches = SurveySeries.PeriodsBySurvey(surveys, options.PeriodsFor(surveys));
        var groups = SurveySeries.GroupsOf(samples).Where(domains => stretches.All(stretch => domains[stretch.Key] is not null)).ToArray();
        OrderTally TallyOf(Domain domain, IEnumerable<YearRange> periods) =>
            new(domain, [.. periods.Select(years => new Period(null, years))], FirstAge, options.MaxAge - FirstAge);

        var series = options.InSteps(groups.Length, group =>
            RowsOf([.. stretches.Select(stretch => TallyOf(groups[group][stretch.Key]!, stretch))], options.MaxAge - FirstAge).ToArray()
        );
        Estimate[] rows = [.. series.SelectMany(ofGroup => ofGroup)];
        if (!rows.Any(row => row.N > 0))
            throw new Period(null, options.Years).Empty(surveys[^1]);
        var lacking = rows.Where(row => row is { Measure: Measure.Tfr, At: null, Value: null });
        string[] notes =
        [
            .. Result.NotesOf(samples),
            .. NoteOfLacking(lacking, " A lower `MaxAge` reaches further back."),
            "Misdated births look like a change in timing, and the adjustment magnifies them. Read it with its interval and the "
                + "checks of quality.",
        ];
        return new Result(Method.Tempo, $"{Title}, ages {FirstAge} to {options.MaxAge - 1}", options.By, rows, notes);
    }

    private static IEnumerable<Estimate> RowsOf(OrderTally[] tallies, int ages)
    {
        var statistics = Array.ConvertAll(tallies, tally => SumsOf(tally, ages));
        var periods = tallies
            .SelectMany((tally, i) => tally.Periods.Select((period, own) => (Tally: tally, statistics[i].Cells, Own: own, Period: period)))
            .ToArray();
        var adjustment = new TempoAdjustment(
            Array.ConvertAll(periods, one => one.Period.Years!.Value.MiddleMonth / 12),
            OrderTally.Orders,
            Array.ConvertAll(periods, one => !one.Tally.LacksAges(one.Cells, one.Own, 0, ages))
        );
        var found = JointJackknife.Run(statistics, adjustment.Count, adjustment.Compute);
        var rows = Array.ConvertAll(periods, one =>
            (one.Tally.Domain.Row with { Period = one.Period.Label })
                .Counting(one.Tally.Women(one.Cells, one.Own))
                .Flagged(one.Period.CaveatsFor(one.Tally.Domain) & Caveats.PartialSample)
        );
        Caveats SmallSampleFlag(int period, int order) =>
            Quintum.Estimate.SmallSampleFlag(periods[period].Tally.Cases(periods[period].Cells, periods[period].Own, order));
        return adjustment.Rows(rows, SmallSampleFlag, value => found[value]);
    }

    private static Statistic SumsOf(OrderTally tally, int ages)
    {
        const int Width = 2 * OrderTally.Orders;
        return new Statistic(tally, tally.Periods.Length * Width, (cells, sums) =>
        {
            sums.Clear();
            Span<double> rates = stackalloc double[OrderTally.Orders];
            for (int period = 0; period < tally.Periods.Length; period++)
            {
                for (int age = 0; age < ages; age++)
                {
                    double years = Vectors.Sum(tally.Months(cells, period, age)) / 12;
                    rates.Clear();
                    Vectors.Add(rates, tally.Births(cells, period, age), years > 0 ? 1 / years : 0);
                    TempoAdjustment.AddAge(sums[(period * Width)..], FirstAge + age, 1, rates);
                }
            }
        });
    }

    private static IEnumerable<string> NoteOfLacking(IEnumerable<Estimate> rows, string remedy) =>
        Wording.List(rows.Select(row => row.Period!).Distinct()) is [_, ..] periods
            ? [$"Where {periods} lack some of the ages there is no value, since that would pass for a change in timing.{remedy}"]
            : [];
}
