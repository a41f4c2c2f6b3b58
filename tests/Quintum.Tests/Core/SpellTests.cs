namespace Quintum.Tests;

public class SpellTests
{
    private static string[] SpellsOf(Woman woman, SpellOptions? options = null) =>
        [.. new SpellList(SurveyOf(woman), options).Select(spell => $"{spell.Transition} {spell.Duration}{(spell.Closed ? "" : " open")}")];

    [Fact]
    public void A_history_is_cut_at_union_and_at_each_delivery() =>
        Assert.Equal(
            ["B-M 200", "M-1 20", "0-1 220", "1-2 30", "2-3 50 open"],
            SpellsOf(Mother(900, 1150, 1120, 1150) with { Married = new(1100) })
        );

    [Fact]
    public void Separate_twins_have_an_interval_of_zero() =>
        Assert.Equal(
            ["0-1 220", "1-2 30", "2-3 0", "3-4 50 open"],
            SpellsOf(Mother(900, 1120, 1150, 1150), new() { Twins = Twins.Separate })
        );

    [Fact]
    public void High_parities_are_pooled() =>
        Assert.Equal(["0-1 200", "1-2 20", "2+ 20", "2+ 60 open"], SpellsOf(Mother(900, 1100, 1120, 1140), new() { MaxParity = 2 }));

    [Fact]
    public void A_birth_before_union_has_no_marital_spell_and_is_counted()
    {
        var spells = new SpellList(
            SurveyOf(Mother(900, 1100) with { Married = new(1101) }, Mother(900, 1100) with { Married = new(1100) })
        );
        Assert.Equal(0, Assert.Single(spells, spell => spell.Transition == Transition.UnionToFirstBirth).Duration);
        Says(string.Join(' ', spells.Notes), "M-1 leaves out 1 woman");
    }

    [Fact]
    public void Births_outside_marriage_are_noted_only_beside_a_total_that_misses_them()
    {
        var survey = SurveyOf(Mother(900, 1160) with { Married = new(1161) }, Mother(900, 1160) with { Married = new(1160) });
        const string Note = "50% of first births were to unmarried women";
        PeriodRatios.Estimate(survey).Notes(Note, "tfr_marriage");
        Stopping.Estimate(survey, new() { Chain = Chain.Marriage }).Notes(Note);
        Assert.All(
            new SpellList(survey).Notes.Concat(Stopping.Estimate(survey).Notes).Concat(IntervalMoments.Estimate(survey).Notes),
            note => Assert.DoesNotContain("unmarried", note, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Impossible_histories_are_left_out_by_reason()
    {
        var survey = SurveyOf([Mother(900, 1201), Mother(900, 899), .. Enumerable.Repeat(Mother(900), 38)]);
        Assert.Equal(38, survey.WomenCount);
        Assert.Equal(
            [new LeftOut("with a birth after the interview", 1, "woman 1"), new LeftOut("with a birth before her own", 1, "woman 2")],
            survey.Source.LeftOut
        );
    }

    [Fact]
    public void Over_five_per_cent_of_impossible_histories_stop_the_run() =>
        Refused(() => SurveyOf([Mother(900, 1201), .. Enumerable.Repeat(Mother(900), 18)]), "1 of 19 women", "--allow-invalid");

    [Fact]
    public void A_transition_that_the_survey_cannot_support_is_refused_with_the_reason() =>
        Refused(() => SpellsOf(Mother(900), new() { Transitions = [Transition.FirstUnion] }), "B-M", "no dates of first union");
}
