using CsCheck;

namespace Quintum.Tests;

public class PropertyTests
{
    private static readonly Dictionary<string, Func<Survey, SpellOptions, Result>> Methods = new()
    {
        ["ppr"] = (survey, options) => PeriodRatios.Estimate(survey, options.As<PeriodOptions>()),
        ["intervals"] = (survey, options) => BirthIntervals.Estimate(survey, options.As<IntervalOptions>()),
        ["rates"] = (survey, options) => FertilityRates.Estimate(survey, new() { By = options.By, Where = options.Where }),
        ["trend"] = (survey, options) => Trend.Estimate(survey, options.As<TrendOptions>() with { Step = 5 }),
        ["model"] = (survey, options) =>
            Trend.Estimate(survey, options.As<TrendOptions>() with { Method = TrendMethod.Model, Step = 15, MaxParity = 3 }),
        ["stopping"] = (survey, options) => Stopping.Estimate(survey, options.As<StoppingOptions>()),
        ["hazard"] = (survey, options) => HazardModel.Estimate(survey, options.As<HazardOptions>() with { MaxParity = 3 }),
        ["cox"] = (survey, options) =>
            Cox.Estimate(survey, options.As<CoxOptions>() with { Covariates = ["c.v106", "age"], MaxParity = 3 }),
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Row_order_changes_nothing(string method) =>
        Unchanged(method, (women, random) => Gen.Shuffle(women).Generate(random, null, out _));

    [Theory]
    [MemberData(nameof(Names))]
    public void Rescaled_weights_change_nothing(string method) =>
        Unchanged(method, (women, random) =>
            Math.Exp(Gen.Double[-12, 12].Generate(random, null, out _)) is var factor
                ? women.Select(woman => woman with { Weight = factor * woman.Weight })
                : []
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Shifted_dates_change_nothing(string method) => Unchanged(method, (women, random) =>
        {
            int months = Gen.Int[-30, 30].Generate(random, null, out _) * (method is "trend" or "model" ? 12 : 7);
            YearMonth Later(YearMonth month) => new(month.CenturyMonth + months);
            return women.Select(woman =>
                woman with
                {
                    Born = Later(woman.Born),
                    Interview = Later(woman.Interview),
                    Married = woman.Married is { } married ? Later(married) : null,
                    Children = [.. woman.Children.Select(child => child with { Born = Later(child.Born) })],
                }
            );
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_group_equals_the_same_condition(string method) => ForSurveys(4, (women, _) =>
        {
            var survey = SurveyOf(women);
            Agree(
                Methods[method](survey, new() { Where = "v025==2" }).Estimates,
                Methods[method](survey, new() { By = ["v025"] }).Estimates.Where(row => row.Group[0] == "2"),
                1e-12
            );
        });

    [Fact]
    public void Proportions_and_their_intervals_stay_between_0_and_1_in_the_smallest_samples() => ForSurveys(25, (women, random) =>
        {
            var survey = SurveyOf(Gen.Shuffle(women).Generate(random, null, out _).Take(20 + (int)random.Next(80)));
            var options = new SpellOptions
            {
                By = ["v106"],
                Twins = (Twins)random.Next(2),
                MaxParity = 1 + (int)random.Next(9),
            };
            double[] shares =
            [
                .. Methods
                    .Where(method => method.Key != "cox")
                    .SelectMany(method => method.Value(survey, options).Estimates)
                    .Where(row => row.Measure is "ppr" or "progressed" or "stopped" or "progression")
                    .SelectMany(row => new[] { row.Value, row.Lower, row.Upper })
                    .OfType<double>(),
            ];
            Assert.InRange(shares.Min(), 0, 1);
            Assert.InRange(shares.Max(), 0, 1);
        });

    [Fact]
    public void The_parts_of_a_decomposition_add_up() => ForSurveys(10, (women, random) =>
        {
            var result = Decomposition.Estimate(SurveyOf(women), new() { By = ["v025"], MaxParity = 1 + (int)random.Next(12) });
            Assert.Equal(
                result.Value("tfr", group: "2") - result.Value("tfr", group: "1"),
                result.Estimates.Where(row => row.Measure == "contribution").Sum(row => row.Value ?? double.NaN),
                1e-10
            );
        });

    private static void Unchanged(string method, Func<Woman[], PCG, IEnumerable<Woman>> change) =>
        ForSurveys(4, (women, random) =>
            Agree(
                Methods[method](SurveyOf(women), new()).Estimates,
                Methods[method](SurveyOf(change([.. women], random)), new()).Estimates,
                1e-6
            )
        );

    private static void ForSurveys(int count, Action<Woman[], PCG> check) =>
        Assert.All(Enumerable.Range(1, count), seed => check(SimulatedWomen(seed), new PCG(1, (ulong)seed)));
}
