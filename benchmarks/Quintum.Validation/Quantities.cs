namespace Quintum.Validation;

/// <summary>One row of one method's result.</summary>
internal sealed record Pick(
    string Command,
    string Measure,
    string? Transition = null,
    string? At = null,
    string? Period = null,
    string? Group = null
)
{
    public Estimate From(Result result) => result.Get(Measure, Transition, At, Group, Period);
}

/// <summary>
/// An estimate and what it is judged against: another row in the population, else its own, or for a trend the population's life table.
/// </summary>
internal sealed record Quantity(string Table, string Name, Pick Estimate, Pick? Truth = null);

/// <summary>What the study measures.</summary>
internal static class Quantities
{
    public const string Own = "Each estimator against its value in the population";
    public const string Shortcuts = "Other methods against current fertility";
    public const string Trends = "Trends against the population's life table";

    private static readonly string[] Covariates = ["v025", "v106"];
    private static readonly string[] Steps = ["B-M", "M-1", "0-1", "1-2", "2-3", "3-4", "4-5", "5-6", "6-7", "7+"];
    private static readonly string[] Periods = ["2005-2007", "2011-2013", "2017-2019"];
    private static readonly string[] TrendMethods = ["synthetic", "model"];
    private static readonly string[] Pooling = ["intervals", "moments", "srinivasan", "hazard"];

    public static Dictionary<string, Func<Survey, Variance, Result>> Commands { get; } =
        new()
        {
            ["ppr"] = (survey, variance) => PeriodRatios.Estimate(survey, new() { Variance = variance }),
            ["intervals"] = (survey, variance) => BirthIntervals.Estimate(survey, new() { Variance = variance }),
            ["rates"] = (survey, variance) => FertilityRates.Estimate(survey, new() { Variance = variance, Full = true }),
            ["cox"] = (survey, variance) =>
                Cox.Estimate(
                    survey,
                    new()
                    {
                        Variance = variance,
                        Covariates = Covariates,
                        Transitions = [Transition.From(1), Transition.From(3)],
                    }
                ),
            ["adjusted"] = (survey, variance) =>
                Cox.Estimate(
                    survey,
                    new()
                    {
                        Variance = variance,
                        Covariates = Covariates,
                        Adjusted = "v025",
                    }
                ),
            ["stopping"] = (survey, variance) => Stopping.Estimate(survey, new() { Variance = variance }),
            ["parity-table"] = (survey, variance) => ParityTable.Estimate(survey, new() { Variance = variance }),
            ["decompose"] = (survey, variance) => Decomposition.Estimate(survey, new() { Variance = variance, By = ["v025"] }),
            ["amenorrhoea"] = (survey, variance) => Amenorrhoea.Estimate(survey, new() { Variance = variance }),
            ["moments"] = (survey, variance) => IntervalMoments.Estimate(survey, new() { Variance = variance }),
            ["srinivasan"] = (survey, variance) =>
                IntervalMoments.Estimate(survey, new() { Variance = variance, Method = MomentMethod.Srinivasan }),
            ["hazard"] = (survey, variance) =>
                HazardModel.Estimate(survey, new() { Variance = variance, Transitions = [Transition.From(3)] }),
            ["indirect"] = (survey, variance) => IndirectFertility.Estimate(survey, new() { Variance = variance }),
            ["sons"] = (survey, variance) =>
                PeriodRatios.Estimate(survey, new() { Variance = variance, By = ["sons"], Transitions = [Transition.From(2)] }),
            ["births"] = (survey, variance) => RecentBirths.Estimate(survey, new() { Variance = variance, MaxParity = 1 }),
            ["cohorts"] = (survey, variance) => Cohorts.Estimate(survey, new() { Variance = variance, Project = true }),
            ["tempo"] = (survey, variance) => Tempo.Estimate(survey, new() { Variance = variance }),
            ["fertility-table"] = (survey, variance) => FertilityTable.Estimate(survey, new() { Variance = variance }),
            ["synthetic"] = (survey, variance) => Trend.Estimate(survey, new() { Variance = variance, Step = 3 }),
            ["model"] = (survey, variance) => Trend.Estimate(survey, new() { Variance = variance, Method = TrendMethod.Model }),
        };

    public static Quantity[] All { get; } =
    [
        .. Steps.Select(step => new Quantity(Own, $"`ppr` {step}", new("ppr", "ppr", step))),
        new(Own, "`ppr` tfr", new("ppr", "tfr")),
        new(Own, "`intervals` quintum, 1-2", new("intervals", "progressed", "1-2", "60")),
        new(Own, "`intervals` quintum, 4-5", new("intervals", "progressed", "4-5", "60")),
        new(Own, "`intervals` ppr, 2-3", new("intervals", "ppr", "2-3")),
        new(Own, "`intervals` median, 2-3", new("intervals", "median", "2-3")),
        new(Own, "`intervals` trimean, 2-3", new("intervals", "trimean", "2-3")),
        new(Own, "`intervals` median age, 0-1", new("intervals", "median", "0-1")),
        new(Own, "`rates` asfr, 20-24", new("rates", "asfr", At: "20-24")),
        new(Own, "`rates` asfr, 40-44", new("rates", "asfr", At: "40-44")),
        new(Own, "`rates` tfr", new("rates", "tfr")),
        new(Own, "`cox` rural, 1-2", new("cox", "coefficient", "1-2", "v025=rural")),
        new(Own, "`cox` secondary, 1-2", new("cox", "coefficient", "1-2", "v106=secondary")),
        new(Own, "`cox` higher, 3-4", new("cox", "coefficient", "3-4", "v106=higher")),
        new(Own, "`cox --adjusted` ppr, rural, 2-3", new("adjusted", "ppr", "2-3", "v025=rural")),
        new(Own, "`cox --adjusted` median, rural, 2-3", new("adjusted", "median", "2-3", "v025=rural")),
        new(Own, "`cox --adjusted` tfr, rural", new("adjusted", "tfr", At: "v025=rural")),
        new(Own, "`stopping` pr1", new("stopping", "pr1")),
        new(Own, "`parity-table` ex at 0", new("parity-table", "ex", At: "0")),
        new(Own, "`decompose` rural less urban, 2-3", new("decompose", "contribution", "2-3", "urban", Group: "rural")),
        new(Own, "`moments` ppr, 3-4", new("moments", "ppr", "3-4")),
        new(Own, "`hazard` ppr, 3-4", new("hazard", "ppr", "3-4")),
        new(Own, "`amenorrhoea` overall mean", new("amenorrhoea", "overall_mean")),
        new(Own, "`rates` gfr", new("rates", "gfr")),
        new(Own, "`rates` mean age, in years", new("rates", "mean_age_years")),
        new(Own, "`ppr --by sons` 2-3, no sons", new("sons", "ppr", "2-3", Group: "0")),
        new(Own, "`births` share, 24-35", new("births", "share", At: "24-35")),
        new(Own, "`births` median", new("births", "median")),
        new(Own, "`births` sex ratio", new("births", "sex_ratio")),
        new(Own, "`cohorts` 3-4, ages 45-49", new("cohorts", "ppr", "3-4", Group: "45-49")),
        new(Own, "`cohorts` mean, ages 45-49", new("cohorts", "mean", Group: "45-49")),
        new(Own, "`cohorts --project` 2-3, ages 25-29", new("cohorts", "projected_ppr", "2-3", Group: "25-29")),
        new(Own, "`tempo` adjusted tfr", new("tempo", "adjusted_tfr")),
        new(Own, "`fertility-table` patfr", new("fertility-table", "patfr")),
        .. Pooling.Select(command => new Quantity(
            Shortcuts,
            command == "srinivasan" ? "`moments --method srinivasan` ippr, 3-4" : $"`{command}` ppr, 3-4",
            new(command, command == "srinivasan" ? "ippr" : "ppr", "3-4"),
            new("ppr", "ppr", "3-4")
        )),
        new(Shortcuts, "`intervals` tfr", new("intervals", "tfr"), new("ppr", "tfr")),
        new(Shortcuts, "`ppr` tfr, against the direct rate", new("ppr", "tfr"), new("rates", "tfr")),
        new(Shortcuts, "`indirect` tfr from pr1, against the direct rate", new("indirect", "tfr", At: "pr1"), new("rates", "tfr")),
        .. from method in TrendMethods
        from period in Periods
        select new Quantity(Trends, $"{method} tfr, {period}", new(method, "tfr", Period: period)),
        .. TrendMethods.Select(method => new Quantity(
            Trends,
            $"{method} 4-5, {Periods[0]}",
            new(method, "ppr", "4-5", Period: Periods[0])
        )),
    ];
}
