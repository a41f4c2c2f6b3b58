using Quintum.Data;

namespace Quintum;

/// <summary>A microsimulation of unions and births, for examples, teaching and checking estimators against known values.</summary>
public static class Simulator
{
    private const int Population = 400_000;

    /// <summary>A simulated survey, with the DHS variables v012, v013, v024, v025, v106, v201 and m6_1.</summary>
    public static Survey Draw(SimulationOptions? options = null) =>
        new SimulatedSample(options ?? new SimulationOptions()).ToSurvey("simulated");

    /// <summary>The variables of a simulated survey that have some text in their name or label.</summary>
    public static IReadOnlyList<VariableInfo> FindVariables(string text) =>
        [
            .. new SimulatedSample(new SimulationOptions())
                .Variables.Where(variable => VariableInfo.Matches(variable.Name, variable.Label, text))
                .Select(VariableInfo.Of),
        ];

    /// <summary>
    /// What <see cref="PeriodRatios"/>, <see cref="BirthIntervals"/> and <see cref="FertilityRates"/> estimate by default, for all women
    /// and by residence: their values in a simulated population of 400,000, with its small Monte Carlo errors. The seed plays no part.
    /// </summary>
    public static IReadOnlyList<Result> TrueValues(SimulationOptions? options = null)
    {
        options ??= new SimulationOptions();
        options.Validate();
        var population = new SimulatedSample(options with { Seed = 0, Women = Population, Clusters = null }, stream: 1).ToSurvey(
            "simulated population"
        );
        string[] by = ["v025"];
        return
        [
            PeriodRatios.Estimate(population, new() { By = by }),
            BirthIntervals.Estimate(population, new() { By = by }),
            FertilityRates.Estimate(population, new() { By = by }),
        ];
    }
}
