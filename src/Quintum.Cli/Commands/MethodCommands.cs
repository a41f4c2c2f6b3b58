using Quintum.Reporting;
using static Quintum.Cli.Flags;

namespace Quintum.Cli;

/// <summary>The commands that run one method.</summary>
internal static class MethodCommands
{
    public static Verb[] All =>
        [
            Ppr(),
            Intervals(),
            Rates(),
            TrendOverYears(),
            Moments(),
            StoppingShares(),
            Indirect(),
            Hazard(),
            AmenorrhoeaMixture(),
            TableByParity(),
            ProportionalHazards(),
            Decompose(),
        ];

    private static Verb Ppr() =>
        Method("ppr", "Period parity progression ratios and total fertility", "--example --by v025", [.. OfSpells, .. OfPeriod], call =>
            EachSurvey(call, new PeriodOptions(), PeriodRatios.Estimate)
        );

    private static Verb Intervals()
    {
        Flag method = new("--method", "actuarial|km", "Open spells count for half of their last month (default), or all of it"),
            within = new("--started-within", "MONTHS", "Keep spells that started at most this long before the interview"),
            cohort = Years with { Help = "Keep spells that started in these years: a true parity cohort" },
            window = Window with { Help = "Give the period life table of this many months before each interview" },
            during = new("--during", "A-B", "Give the period life table of these calendar years"),
            full = new("--full", null, "Give every month's row");
        return Method(
            "intervals",
            "Life tables of birth intervals: quintums, medians and trimeans",
            "--example --transition 2-3 --by v106",
            [.. OfSpells, method, window, during, within, cohort, full],
            call =>
                EachSurvey(
                    call,
                    new IntervalOptions
                    {
                        Method = call.Values.Choice<LifeTableMethod>(method) ?? default,
                        StartedWithin = call.Values.Whole(within),
                        Years = call.Values.Years(cohort),
                        Window = call.Values.Whole(window),
                        During = call.Values.Years(during),
                        Full = call.Values.Has(full),
                        CurveStep = call.Destination().Format is OutputFormat.Svg or OutputFormat.Html ? 3 : null,
                    },
                    BirthIntervals.Estimate
                )
        );
    }

    private static Verb Rates() =>
        Method(
            "rates",
            "Direct age-specific and total fertility rates, as in DHS reports",
            "--example --by v025 --variance jk1",
            [Window, Years],
            call =>
                EachSurvey(
                    call,
                    new RateOptions { Window = call.Values.Whole(Window), Years = call.Values.Years(Years) },
                    FertilityRates.Estimate
                )
        );

    private static Verb TrendOverYears()
    {
        Flag method = new("--method", "synthetic|model", "Each year's own life table (default), or the age-parity-duration model"),
            step = new("--step", "YEARS", "Years in each period (default 1; 3 for the model)"),
            smooth = new("--smooth", "N", "A centred moving average of N periods"),
            splice = new("--splice", null, "One series from several surveys, each year from the first survey after it"),
            pool = new("--pool", null, "Fit one model to several surveys of a country");
        return Method(
            "trend",
            "Ratios and total fertility by calendar year",
            "--example --method model",
            [Flags.Table, .. OfSpells, method, Years, step, smooth, MaxAge, splice, pool],
            call =>
            {
                var values = call.Values;
                var options = values.Shared(
                    new TrendOptions
                    {
                        Method = values.Choice<TrendMethod>(method) ?? default,
                        Years = values.Years(Years),
                        Step = values.Whole(step),
                        Smooth = values.Whole(smooth) ?? 1,
                        MaxAge = values.Whole(MaxAge),
                        Splice = values.Has(splice),
                        Pool = values.Has(pool),
                    }
                );
                return values.Has(Flags.Table)
                    ? Trend.Estimate(call.Inputs.Table([method, Years, step, smooth, Horizon, Flags.Transition]), options)
                    : Trend.Estimate(call.Inputs.Surveys(options), options);
            }
        );
    }

    private static Verb Moments()
    {
        Flag method = new("--method", "truncated|srinivasan", "Intervals truncated at the horizon (default), or Srinivasan's model");
        return Method("moments", "Ratios from the mean closed and open intervals", "--example", [Flags.Table, .. OfSpells, method], call =>
            TableOrSurveys(
                call,
                new MomentOptions { Method = call.Values.Choice<MomentMethod>(method) ?? default },
                [method, Horizon],
                IntervalMoments.Estimate,
                IntervalMoments.Estimate
            )
        );
    }

    private static Verb StoppingShares() =>
        Method(
            "stopping",
            "The shares of women who stop at each parity",
            "--example --against-years 2010-2014",
            [Flags.Table, .. OfChain, .. OfPeriod, Flags.Chain, .. OfComparison],
            call =>
            {
                var chain = call.Values.Choice<Chain>(Flags.Chain);
                if (call.Values.Has(Flags.Table))
                    return Stopping.Estimate(call.Inputs.Table([Flags.Chain]), chain);
                var options = call.Values.Shared(new StoppingOptions { Chain = chain ?? default });
                return EachSurvey(call, options with { Against = call.Inputs.Against(options) }, Stopping.Estimate);
            }
        );

    private static Verb Indirect()
    {
        Flag calibration = new("--calibration", "india-1991|india-2014", "The published lines to apply (default india-1991)"),
            fit = new("--fit", null, "Fit the lines to the groups' direct rates, or the table's tfr");
        return Method(
            "indirect",
            "Total fertility predicted from stopping",
            "--example --by v024 --fit",
            [Flags.Table, .. OfChain, .. OfPeriod, Flags.Chain, calibration, fit],
            call =>
                TableOrSurveys(
                    call,
                    new IndirectOptions
                    {
                        Chain = call.Values.Choice<Chain>(Flags.Chain) ?? default,
                        Calibration = call.Values.Choice<Calibration>(calibration),
                        Fit = call.Values.Has(fit),
                    },
                    [calibration, fit],
                    IndirectFertility.Estimate,
                    IndirectFertility.Estimate
                )
        );
    }

    private static Verb Hazard()
    {
        Flag knots = new("--knots", "LIST", "Where the hazard changes (default: the 50th, 75th and 90th percentiles of closed intervals)"),
            hazards = new("--hazards", "LIST", "Set the hazard of each piece in place of fitting it"),
            closedOnly = new("--closed-only", null, "Use closed intervals only, which overstates progression"),
            dead = new("--amenorrhoea", "WEEKS", "A dead time after each birth"),
            unit = new("--unit", "years|months", "The unit of a table's durations (default years)"),
            ages = new("--ages", "FILE", "For a table's ppr: women by age at entry, in the columns from, to, women");
        return Method(
            "hazard",
            "A piecewise constant hazard of the next birth",
            "--example --transition 2-3 --knots 18,30,48",
            [Flags.Table, .. OfSpells, knots, hazards, closedOnly, dead, unit, ages],
            call =>
            {
                var values = call.Values;
                if (!values.Has(Flags.Table) && (values.Has(unit) || values.Has(ages)))
                    throw new BadCallException(
                        "--unit and --ages are for a --table. A survey has its own ages, and its durations are in months."
                    );
                return TableOrSurveys(
                    call,
                    new HazardOptions
                    {
                        Knots = values.Numbers(knots),
                        Hazards = values.Numbers(hazards),
                        ClosedOnly = values.Has(closedOnly),
                        Amenorrhoea = values.Number(dead) ?? 0,
                        Unit = values.Choice<TimeUnit>(unit) ?? default,
                        Ages = values.Text(ages) is { } path ? call.Inputs.SideTable(path) : null,
                    },
                    [knots, hazards, closedOnly, dead, unit, ages],
                    HazardModel.Estimate,
                    HazardModel.Estimate
                );
            }
        );
    }

    private static Verb AmenorrhoeaMixture()
    {
        Flag scale = new("--scale", "NUMBER", "Fix the scale of both components"),
            duration = new("--duration", "VAR", "The variable with the months of amenorrhoea (default m6_1)");
        return Method(
            "amenorrhoea",
            "Postpartum amenorrhoea as a mixture of two gamma distributions",
            "--example",
            [Flags.Table, scale, duration],
            call =>
                TableOrSurveys(
                    call,
                    new AmenorrhoeaOptions
                    {
                        Scale = call.Values.Number(scale),
                        Duration = call.Values.Text(duration) ?? new AmenorrhoeaOptions().Duration,
                    },
                    [scale],
                    Amenorrhoea.Estimate,
                    Amenorrhoea.Estimate
                )
        );
    }

    private static Verb TableByParity() =>
        Method("parity-table", "A life table by parity", "--example", [Flags.Table, .. OfSpells, .. OfPeriod], call =>
            TableOrSurveys(call, new PeriodOptions(), [], (table, _) => ParityTable.Estimate(table), ParityTable.Estimate)
        );

    private static Verb ProportionalHazards()
    {
        Flag ties = new("--ties", "efron|breslow", "The rule for ties: Efron's (default, as R) or Breslow's (as Stata)"),
            adjusted = new("--adjusted", "VAR", "Give adjusted ratios, medians and totals for each level of this covariate");
        return Method(
            "cox",
            "Proportional hazards for each transition",
            "--example --covariates v025,v106,age",
            [Covariates, Reference, ties, adjusted, .. OfSpells, .. OfPeriod],
            call =>
                EachSurvey(
                    call,
                    new CoxOptions
                    {
                        Covariates = call.Values.List(Covariates),
                        Reference = call.Values.Pairs(Reference),
                        Ties = call.Values.Choice<Ties>(ties) ?? default,
                        Adjusted = call.Values.Text(adjusted),
                    },
                    Cox.Estimate
                )
        );
    }

    private static Verb Decompose()
    {
        Flag method = new("--method", "period|model", "Compare period ratios (default), or those of the trend model"),
            reference = Reference with { Help = "The group that the others are compared with (default: the first)" };
        return Method(
            "decompose",
            "A difference in total fertility, split by parity",
            "--example --by v025",
            [reference, .. OfComparison, method, .. OfChain, .. OfPeriod],
            call =>
            {
                var options = call.Values.Shared(
                    new DecompositionOptions
                    {
                        Reference = call.Values.Text(reference),
                        Method = call.Values.Choice<DecompositionMethod>(method) ?? default,
                    }
                );
                var selection = call.Values.Shared(new PeriodOptions());
                if ((call.Inputs.Paths.Count < 2 && !call.Values.Has(Split)) || call.Values.Has(Against))
                    return EachSurvey(call, options with { Against = call.Inputs.Against(selection) }, Decomposition.Estimate);
                var surveys = call.Inputs.Surveys(selection);
                if (surveys is [var only])
                    return Decomposition.Estimate(only, options);
                return Result.Combine(
                    surveys.Skip(1).Select(survey => Decomposition.Estimate(survey, options with { Against = surveys[0] }))
                );
            }
        );
    }

    private static Verb Method(string name, string summary, string example, Flag[] flags, Func<Call, Result> estimate) =>
        new(name, summary, example, [.. flags, .. OfSelection, .. OfOutput, .. OfFiles], call =>
        {
            var destination = call.Destination();
            var result = estimate(call);
            call.Deliver(destination, result.Notes, result.Write);
        });

    private static Result EachSurvey<T>(Call call, T own, Func<Survey, T, Result> estimate)
        where T : AnalysisOptions
    {
        var options = call.Values.Shared(own);
        return Result.Combine(
            call.Inputs.Surveys(options, withChildDetails: options is CoxOptions { NeedsChildDetails: true })
                .Select(survey => estimate(survey, options))
        );
    }

    private static Result TableOrSurveys<T>(
        Call call,
        T own,
        Flag[] usableWithTable,
        Func<Table, T, Result> ofTable,
        Func<Survey, T, Result> ofSurvey
    )
        where T : AnalysisOptions =>
        call.Values.Has(Flags.Table)
            ? ofTable(call.Inputs.Table(usableWithTable), call.Values.Shared(own))
            : EachSurvey(call, own, ofSurvey);
}
