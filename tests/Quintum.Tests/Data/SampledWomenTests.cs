namespace Quintum.Tests;

public class SampledWomenTests
{
    private static readonly Woman[] All = SimulatedWomen(seed: 3);
    private static readonly Woman[] Married = Array.FindAll(All, woman => woman.Married is not null);

    private static int FactorOf(int row) => Married[row].Variables!["v012"] < 25 ? 212 : 104;

    private static Sheet WithFactors => Sheet.Of(Married).With("awfactt", row => FactorOf(row));

    private static ReadOptions Mapped(params string[] pairs) =>
        new() { Map = pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };

    private static IReadOnlyList<Estimate> Rates(Survey survey, params string[] by) =>
        FertilityRates.Estimate(survey, new() { By = by }).Estimates;

    [Fact]
    public void A_survey_of_all_women_raises_no_doubt()
    {
        foreach (var sheet in new[] { Sheet.Of(All), Sheet.Of(All).Without("v502", "v509"), Sheet.Of(All).With("awfactt", _ => 100) })
        {
            Assert.Equal(Coverage.AllWomen, sheet.Read().Coverage);
            Assert.DoesNotContain("--sample", string.Concat(sheet.Read().Notes), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_sample_without_never_married_women_gives_no_figure_for_all_women()
    {
        Sheet[] extracts =
        [
            Sheet.Of(Married),
            Sheet.Of(Married).Without("v502"),
            Sheet.Of(Married).Without("v509"),
            Sheet.Of(Married).With("v020", _ => 0),
            Sheet.Of(Married).Without("v502", "v509").With("awfactu", row => FactorOf(row)),
            Sheet.Of(Married).Without("v502", "v509").With("v020", _ => "Ever married sample"),
            Sheet.Of(Married).Without("v502").With("v509", row => row % 100 == 0 ? null : Married[row].Married!.Value.CenturyMonth),
            Sheet
                .Of(Married)
                .Without("v502")
                .Renamed("v008", "interview")
                .Renamed("v011", "born")
                .Renamed("v509", "married")
                .Renamed("b3", "birth")
                .Without("v005"),
        ];
        Assert.All(extracts, sheet =>
        {
            var survey = sheet.Read();
            Assert.Equal(Coverage.EverMarried, survey.Coverage);
            Assert.DoesNotContain(PeriodRatios.Estimate(survey).Estimates, row =>
                row.Measure == "tfr" || row.Transition is { IsByAge: true }
            );
            Refused(() => FertilityRates.Estimate(survey), "ever-married", "--map factor=COLUMN", "--sample all");
        });
    }

    [Fact]
    public void A_sample_without_childless_women_is_of_mothers()
    {
        var survey = Sheet.Of(Array.FindAll(All, woman => woman.Children.Count > 0)).Read();
        Assert.Equal(Transition.From(1), PeriodRatios.Estimate(survey).Estimates[0].Transition);
        Refused(() => FertilityRates.Estimate(survey), "mothers only", "is childless");
    }

    [Fact]
    public void With_no_data_on_unions_few_teenagers_earn_a_warning_that_a_declaration_settles()
    {
        var sheet = Sheet.Of(Married).Without("v502", "v509");
        Says(string.Concat(sheet.Read().Notes), "women of 15 to 19 for every 100", "--sample ever-married");
        Assert.Equal(
            "all women, which is doubtful",
            sheet.Read().Source.Beliefs.Single(belief => belief.Subject == Belief.Sampled).Finding
        );
        Assert.Equal(Coverage.EverMarried, sheet.Read(new() { Sample = SampleKind.EverMarried }).Coverage);
        Assert.DoesNotContain("--sample", string.Concat(sheet.Read(new() { Sample = SampleKind.All }).Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Factors_are_found_under_any_name_and_on_either_scale()
    {
        var right = Rates(WithFactors.Read());
        Assert.True(right[^1].Value < 0.9 * Rates(Sheet.Of(Married).Read(new() { Sample = SampleKind.All }))[^1].Value);
        Agree(right, Rates(WithFactors.Renamed("awfactt", "inflate").Read(Mapped("factor=inflate"))));
        Agree(right, Rates(WithFactors.With("awfactt", row => (double)(FactorOf(row) / 100f)).Read()));
        Agree(right, Rates(WithFactors.Renamed("v008", "doi").Renamed("v011", "dob").Read(Mapped("interview=doi", "born=dob"))));
    }

    [Fact]
    public void IPUMS_groups_use_their_own_factor()
    {
        var dhs = WithFactors.With("awfactu", row => FactorOf(row) + (Married[row].Variables!["v025"] == 1 ? 30 : 0));
        var ipums = dhs.Renamed("v008", "INTDATECMC").Renamed("v011", "DOBCMC").Renamed("b3", "KIDDOBCMC").Renamed("v005", "PERWEIGHT");
        ipums = ipums.Renamed("v021", "IDHSPSU").Renamed("v022", "IDHSSTRATA").Renamed("v025", "URBAN");
        Agree(Rates(dhs.Read(), "v025"), Rates(ipums.Read(), "URBAN"));
        Assert.NotEqual(Rates(WithFactors.Read(), "v025")[15].Value, Rates(ipums.Read(), "URBAN")[15].Value);
    }

    [Fact]
    public void Evidence_that_conflicts_stops_the_run_until_the_sample_is_declared()
    {
        foreach (var sheet in new[] { Sheet.Of(All).With("v020", _ => 1), Sheet.Of(All).With("awfactt", _ => 120) })
        {
            Refused(() => sheet.Read(), "conflicts", "never-married", "--sample all");
            Agree(Rates(Sheet.Of(All).Read()), Rates(sheet.Read(new() { Sample = SampleKind.All })));
        }
    }

    [Fact]
    public void A_column_that_cannot_be_a_factor_is_not_used_as_one()
    {
        var weights = Sheet.Of(Married).With("inflate", row => 800 + row);
        Refused(() => weights.Read(Mapped("factor=inflate")), "cannot be the all-women factor", "over 2");
        var holed = WithFactors.With("awfactt", row => row == 5 ? null : FactorOf(row)).Read();
        Assert.Equal(Coverage.EverMarried, holed.Coverage);
        Says(string.Concat(holed.Notes), "for 1 woman it is missing");
    }

    [Fact]
    public void Husbands_merged_into_a_file_of_all_women_do_not_make_it_one_of_couples() =>
        Assert.Equal(Coverage.AllWomen, Sheet.Of(All).With("mv012", row => All[row].Married is null ? null : 35).Read().Coverage);
}
