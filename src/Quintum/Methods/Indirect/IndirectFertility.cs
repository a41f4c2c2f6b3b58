using Quintum.Data;
using Quintum.Methods;
using Quintum.Results;
using Quintum.Sampling;

namespace Quintum;

/// <summary>The options of <see cref="IndirectFertility"/>. A table uses only <see cref="Calibration"/> and <see cref="Fit"/>.</summary>
public sealed record IndirectOptions : PeriodOptions
{
    /// <summary>Where the chain of ratios starts.</summary>
    public Chain Chain { get; init; }

    /// <summary>The published lines to apply. The default is India in 1991, which covers the wider range.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>Fits the lines to the populations' observed total fertility, in place of a calibration.</summary>
    public bool Fit { get; init; }

    internal Calibration? Lines => Fit ? null : Calibration ?? Quintum.Calibration.India1991;

    internal string Title =>
        "Total fertility predicted from stopping, "
        + Lines switch
        {
            null => "with lines fitted to these populations",
            Quintum.Calibration.India1991 => "calibrated on India in 1991",
            _ => "calibrated on India in 2014",
        };

    internal override void Validate()
    {
        base.Validate();
        Require.That(!Fit || Calibration is null, "Give `Fit` or `Calibration`, not both.");
        Require.That(Transitions.Count == 0, "`Transitions` does not apply: this method needs the whole chain of ratios.");
    }
}

/// <summary>Total fertility predicted from stopping behaviour, after Tiwari and Mishra (2023).</summary>
public static class IndirectFertility
{
    /// <summary>The flags that a fitted line inherits from any group used to fit it.</summary>
    private const Caveats InheritedByFit = Caveats.NotLifetime | Caveats.Selected | Caveats.AgeTruncated;

    private static readonly string[] OfStopping = [Measure.Pr1, Measure.Pr2];
    private static readonly string[] ShareColumns = ["0", "1", "2", "3", "4", "5", "6", "7+"];

    /// <summary>Each group's predictors, direct rate and predicted <c>tfr</c>. Errors treat a published calibration as exact.</summary>
    public static Result Estimate(Survey survey, IndirectOptions? options = null)
    {
        options ??= new IndirectOptions();
        var sample = new Sample(survey, options);
        RateTally.RequireAllWomen(sample.Survey);
        var plan = new SpellPlan(sample, options with { Transitions = StoppingChain.Transitions(options.Chain, options.MaxParity) });
        TransitionChoice.NoteUnmarriedBirths(sample, plan.Transitions, "the chain through marriage");
        var domains = sample.Domains;
        var ratios = PeriodRatioSet.OfEach(sample, plan, options.Period);
        var populations = Work.Map(domains.Count, i => Population(ratios, plan, domains[i], options));
        int[] fitted = options.Fit ? [.. Enumerable.Range(1, domains.Count - 1).Where(i => populations[i].IsKnown)] : [];
        if (options.Fit && fitted.Length < Prediction.LeastPopulations)
            throw new BadCallException(
                $"`Fit` needs at least {Prediction.LeastPopulations} groups with estimates, and there are {fitted.Length}. Make them with "
                    + "`By`, such as `By` v024."
            );
        if (options.Fit && fitted.Length < sample.Groups.Count)
            sample.Notes.Add(
                $"The fit leaves out {Wording.Count(sample.Groups.Count - fitted.Length, "group")} with nobody at risk of a first birth."
            );

        var sets = options.Fit ? [populations] : populations.Chunk(1).ToArray();
        var rows = options.InSteps(sets.Length, set =>
        {
            var prediction = new Prediction([.. OfStopping, .. OlderPredictors.Names], sets[set].Length, options.Lines, fitted);
            var found = JointJackknife.Run(
                [.. sets[set].SelectMany(population => population.Statistics)],
                prediction.Count,
                prediction.Compute
            );
            var fit = fitted.Aggregate(sample.Whole.Row, (row, i) => row.Flagged(populations[i].Rows[0].Caveats & InheritedByFit));
            var populationRows = sets[set]
                .SelectMany(
                    (population, i) => prediction.Rows(i, population.Rows, value => population.IsKnown ? found[value] : Figure.None)
                );
            return prediction.FitRows(fit with { Period = options.Period.Label }, value => found[value]).Concat(populationRows).ToArray();
        });
        if (options.Fit && fitted.Count(i => populations[i].Rows.Any(row => row.Caveats.HasFlag(Caveats.TooFew))) is > 0 and int weak)
            sample.Notes.Add($"The fit includes {Wording.Count(weak, "group")} with a predictor or rate that rests on under 25 cases.");

        string period = options.Period.Description;
        string ofRate = options.ForRates.Period.Description;
        string periods = period == ofRate ? $", {period}" : $": ratios for {period}, observed rate for {ofRate}";
        return Finish(options, periods, sample.GroupColumns, [.. rows.SelectMany(row => row)], sample.AllNotes);
    }

    /// <summary>
    /// The same for a table with the columns <c>population</c>, <c>0</c> to <c>6</c> and <c>7+</c> in per cent of all women, and for a fit
    /// <c>tfr</c>.
    /// </summary>
    public static Result Estimate(Table table, IndirectOptions? options = null)
    {
        options ??= new IndirectOptions();
        options.Validate();
        return Layout.Estimate(table, one => OfShares(one, options));
    }

    internal static TableLayout Layout => new("populations by family size", ["population"], [.. ShareColumns, Measure.Tfr]);

    private static Result OfShares(Table table, IndirectOptions options)
    {
        foreach (var repeat in table.Rows.GroupBy(row => row.Text("population")).SelectMany(same => same.Skip(1)))
            throw repeat.Fault("population", $"{Wording.Quote(repeat.Text("population"))} is listed twice");
        if (options.Fit && table.Rows.Count < Prediction.LeastPopulations)
            throw new BadDataException(
                $"{table.Name}: `Fit` needs at least {Prediction.LeastPopulations} populations, and there are {table.Rows.Count}."
            );

        var prediction = new Prediction(OfStopping, table.Rows.Count, options.Lines, options.Fit ? Keys.Upto(table.Rows.Count) : []);
        var values = new double[prediction.Count];
        prediction.Compute([.. table.Rows.SelectMany(row => Inputs(row, options.Fit))], values);
        Estimate[] rows =
        [
            .. prediction.FitRows(table.Row with { Group = [Quintum.Estimate.WholeSample] }, value => values[value]),
            .. table.Rows.SelectMany(
                (row, i) =>
                    prediction.Rows(i, [.. Enumerable.Repeat(table.Row with { Group = [row.Text("population")] }, 3)], value =>
                        values[value]
                    )
            ),
        ];
        return Finish(options, "", ["population"], rows, table.Notes);
    }

    private static double[] Inputs(TableRow row, bool needsRate)
    {
        double[] shares = [.. ShareColumns.Select(column => row.Between(column, 0, 100) / 100)];
        if (shares.Sum() is > 1.02 or < 0.3)
            throw row.Fault(
                "7+",
                Invariant($"the shares from 0 to 7+ add up to {100 * shares.Sum():0.##}, but they must be percentages of all women, short ")
                    + "of 100 only by the never-married"
            );
        double rate =
            needsRate || (row.Table.Has(Measure.Tfr) && row.OptionalText(Measure.Tfr) is not null)
                ? row.Between(Measure.Tfr, 0, 20)
                : double.NaN;
        return [StoppingChain.AtMostThree(shares), StoppingChain.MeanChildren(shares), rate];
    }

    private static (Statistic[] Statistics, Estimate[] Rows, bool IsKnown) Population(
        Dictionary<Domain, PeriodRatioSet> ratios,
        SpellPlan plan,
        Domain domain,
        IndirectOptions options
    )
    {
        var set = ratios[domain];
        var chain = new StoppingChain(plan.Transitions, options.Chain, Totals.CaveatsOf(options));
        var rateTally = new RateTally(domain, options.ForRates.Period);
        var olderTally = new OlderPredictors(domain, options.Years);
        var older = new Statistic(olderTally, OlderPredictors.Names.Length, OlderPredictors.Compute);
        var stopping = new Statistic(set.Statistic.Tally, OfStopping.Length, (cells, values) =>
        {
            Span<double> ratios = stackalloc double[plan.Count];
            Span<double> shares = stackalloc double[StoppingChain.Count];
            set.Statistic.Formula(cells, ratios);
            chain.Compute(ratios, shares);
            shares[StoppingChain.Pr1..].CopyTo(values);
        });
        var direct = new Statistic(rateTally, 1, (cells, values) =>
            values[0] = rateTally.Rates(cells, stackalloc double[rateTally.Groups])
        );
        Estimate[] rows =
        [
            .. chain.Rows(set.Row, set.Ratios).TakeLast(OfStopping.Length).Select(value => value.Row),
            .. olderTally.Rows(older.Cells),
            rateTally.TotalRow(direct.Cells) with { N = set.Row.N },
        ];
        return ([stopping, older, direct], rows, chain.IsKnown(set.Ratios));
    }

    private static Result Finish(
        IndirectOptions options,
        string period,
        IReadOnlyList<string> groupColumns,
        Estimate[] rows,
        IEnumerable<string> notes
    )
    {
        string Warning(IGrouping<string?, Estimate> outside)
        {
            var line = Line.Of(options.Lines!.Value)[Array.IndexOf(OfStopping, outside.Key)];
            string populations = Wording.List(outside.Select(row => string.Join(", ", row.Group.DefaultIfEmpty("the sample"))));
            return Invariant($"The calibration was fitted on {outside.Key} from {line.Least} to {line.Most}. ")
                + $"Outside that range, and so extrapolated: {populations}.";
        }
        var warnings = rows.Where(row => options.Lines is not null && row.Measure == Measure.Tfr && row.Caveats.HasFlag(Caveats.OutOfRange))
            .GroupBy(row => row.At)
            .Select(Warning);
        string[] truncation = AgeTruncation.Notes(Method.Indirect, rows);
        return new Result(Method.Indirect, options.Title + period, groupColumns, rows, [.. notes, .. warnings, .. truncation]);
    }
}
