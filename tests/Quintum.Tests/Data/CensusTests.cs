using System.Text;

namespace Quintum.Tests;

/// <summary>
/// Censuses under the names and codes of their sources. Each must give what the same simulated women give in a plain file.
/// </summary>
public class CensusTests
{
    private static readonly Person[] Women = Draw(seed: 1);
    private static readonly Result Plain = CohortsOf(PlainCsv(Women));

    /// <summary>Ten women of each age. Most have married by 25, and only those have children.</summary>
    private static Person[] Draw(int seed)
    {
        var random = new Random(seed);
        Person One(int age)
        {
            bool isMarried = random.NextDouble() < Math.Min(0.9, (age - 14) / 12.0);
            int children = isMarried ? Enumerable.Range(0, (age - 13) / 4).Count(_ => random.NextDouble() < 0.45) : 0;
            return new Person(age, children, isMarried, random.Next(1, 6));
        }
        return [.. Enumerable.Range(15, 35).SelectMany(age => Enumerable.Repeat(age, 10)).Select(One)];
    }

    private static string Csv(string header, IEnumerable<Person> women, Func<Person, FormattableString> row, params string[] others) =>
        string.Join('\n', [header, .. others, .. women.Select(woman => Invariant(row(woman)))]);

    private static string PlainCsv(IEnumerable<Person> women) =>
        Csv("age,children,weight", women, one => $"{one.Age},{one.Children},{one.Weight}");

    private static Result CohortsOf(string csv, ReadOptions? options = null) => Cohorts.Estimate(ReadCsv(csv, options));

    private static ReadOptions Mapped(string map) =>
        new() { Map = map.Split(',').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };

    private static string UsaLabel(int children) =>
        children switch
        {
            0 => "No children",
            1 => "1 child",
            _ => Wording.Number(children),
        };

    [Theory]
    [InlineData("YEAR,SAMPLE", "1990,199001")]
    [InlineData("YEAR,DATANUM", "1990,1")]
    [InlineData("GQ,HHWT", "1,10")]
    public void Ipums_USA_codes_one_more_than_the_number_of_children(string columns, string cells)
    {
        string csv = Csv(
            $"{columns},PERWT,SEX,AGE,CHBORN",
            Women,
            one => $"{cells},{one.Weight},2,{one.Age},{one.Children + 1}",
            $"{cells},1,1,30,0"
        );
        Agree(Plain.Estimates, CohortsOf(csv).Estimates);
        CohortsOf(csv).Notes("IPUMS USA's codes", "1 person not recorded as female");
    }

    [Fact]
    public void Labels_decide_whether_they_stand_beside_the_codes_or_in_their_place()
    {
        string text = Csv(
            "STATEFIP,PERWT,SEX,AGE,CHBORN",
            Women,
            one => $"1,{one.Weight},Female,{one.Age},{UsaLabel(one.Children)}",
            "1,1,Male,30,N/A"
        );
        Agree(Plain.Estimates, CohortsOf(text).Estimates);

        Survey Labelled(Func<int, string> labelOfCode, int shift)
        {
            (int, byte[])[] labels = [.. Enumerable.Range(1, 12).Select(code => (code, Encoding.UTF8.GetBytes(labelOfCode(code))))];
            var file = new StataWriter()
                .Column("statefip", "int", [.. Women.Select(_ => (object)1)])
                .Column("perwt", "int", [.. Women.Select(one => (object)one.Weight)])
                .Column("age", "int", [.. Women.Select(one => (object)one.Age)])
                .Column("chborn", "int", [.. Women.Select(one => (object)(one.Children + shift))], labels: labels);
            return SurveyFile.Read(ByteSource.InMemory("usa.dta", file.ToBytes()), new ReadOptions());
        }
        Agree(Plain.Estimates, Cohorts.Estimate(Labelled(code => UsaLabel(code - 1), shift: 1)).Estimates);

        // R's factor of the bare codes numbers its levels from 1, so level 2 is code 1, which is no children.
        Agree(Plain.Estimates, Cohorts.Estimate(Labelled(code => Wording.Number(code - 1), shift: 2)).Estimates);
    }

    [Fact]
    public void Conflicting_evidence_on_the_codes_stops_the_run_until_they_are_declared()
    {
        string recoded = Csv("YEAR,SAMPLE,PERWT,AGE,CHBORN", Women, one => $"1990,199001,{one.Weight},{one.Age},{one.Children}");
        Refused(() => ReadCsv(recoded), "evidence on CHBORN conflicts", "--child-codes counts");
        Agree(Plain.Estimates, CohortsOf(recoded, new() { ChildCodes = ChildCodes.Counts }).Estimates);

        string bare = Csv("PERWT,AGE,CHBORN", Women, one => $"{one.Weight},{one.Age},{one.Children + 1}");
        Refused(() => ReadCsv(bare), "may be IPUMS USA's");
        Agree(Plain.Estimates, CohortsOf(bare, new() { ChildCodes = ChildCodes.IpumsUsa }).Estimates);
    }

    [Theory]
    [InlineData("COUNTRY,MARST,PERWT,AGE,CHBORN", "4,1", "4,2", "99")]
    [InlineData("COUNTRY,GQ,PERWT,AGE,CHBORN", "4,1", "4,1", "99")]
    [InlineData("district,marital,weight,age,ceb", "4,Single", "4,Married", "")]
    [InlineData("district,marital_status,weight,age,ceb", "4,5", "4,1", "")]
    [InlineData("district,place,weight,age,ceb", "4,1", "4,1", "Not applicable")]
    public void A_census_that_asked_only_the_ever_married_is_not_taken_for_one_of_all_women(
        string header,
        string unmarried,
        string married,
        string code
    )
    {
        string csv = Csv(header, Women, one =>
            $"{(one.IsMarried ? married : unmarried)},{one.Weight},{one.Age},{(one.IsMarried ? one.Children : code)}"
        );
        var result = CohortsOf(csv);
        result.Notes("Only ever-married women", $"Left out {Women.Count(one => !one.IsMarried)} women who were not asked");
        Assert.DoesNotContain(result.Notes, note => note.Contains("ElBadry", StringComparison.Ordinal));
        Assert.All(result.Estimates, row => Assert.Equal(row.Transition is not { Order: > 0 }, row.Caveats.HasFlag(Caveats.Selected)));
        Agree(CohortsOf(PlainCsv(Women.Where(one => one.IsMarried))).Estimates, result.Estimates);

        var asChildless = CohortsOf(csv, new() { NotAsked = NotAsked.Childless });
        Agree(Plain.Estimates, asChildless.Estimates);
        Assert.DoesNotContain(asChildless.Estimates, row => row.Caveats.HasFlag(Caveats.Selected));
    }

    [Fact]
    public void Women_above_the_ages_that_were_asked_and_those_outside_a_subsample_bias_nothing()
    {
        string old = PlainCsv(Women) + string.Concat(Enumerable.Range(50, 40).Select(age => $"\n{age},,1"));
        Agree(Plain.Estimates, CohortsOf(old).Estimates);
        CohortsOf(old).Notes("Left out 40 women who were not asked");

        string others = string.Concat(Women.Select(one => $"\n4,1,{one.Age},99"));
        var halved = CohortsOf(Csv("COUNTRY,PERWT,AGE,CHBORN", Women, one => $"4,{one.Weight},{one.Age},{one.Children}") + others);
        Agree(Plain.Estimates, halved.Estimates);
        Assert.DoesNotContain(halved.Estimates, row => row.Caveats.HasFlag(Caveats.Selected));
    }

    [Theory]
    [InlineData("SAMPLE,COUNTRY,PERWT,AGE,CHBORN", "404199901,404", "404200901,404")]
    [InlineData("year,district,weight,age,children", "1999,1", "2009,1")]
    public void Two_censuses_in_one_file_are_told_apart(string header, string early, string late)
    {
        var later = Draw(seed: 2);
        string csv = Csv(header, later, one => $"{late},{one.Weight},{one.Age},{one.Children}")
            + Csv("", Women, one => $"{early},{one.Weight},{one.Age},{one.Children}");
        CohortsOf(csv).Notes("holds 2 censuses", "--split");
        var each = SurveyFile.Assemble(Bytes("both.csv", csv), new ReadOptions()).Each();
        Agree(Plain.Estimates, Cohorts.Estimate(each[0]).Estimates);
        Agree(CohortsOf(PlainCsv(later)).Estimates, Cohorts.Estimate(each[1]).Estimates);
        Agree(
            Plain.Estimates,
            Cohorts.Estimate(ReadCsv(csv), new() { Where = $"{header.Split(',')[0]}=={early.Split(',')[0]}" }).Estimates
        );
    }

    [Fact]
    public void A_year_of_birth_tells_no_censuses_apart() =>
        Agree(
            Plain.Estimates,
            CohortsOf(Csv("year,age,children,weight", Women, one => $"{2009 - one.Age},{one.Age},{one.Children},{one.Weight}")).Estimates
        );

    [Fact]
    public void Of_two_counts_of_children_only_one_that_is_plainly_of_those_ever_born_is_taken()
    {
        string Both(string header) =>
            Csv($"age,weight,{header}", Women, one => $"{one.Age},{one.Weight},{one.Children / 2},{one.Children}");
        Agree(Plain.Estimates, CohortsOf(Both("children,ceb")).Estimates);
        Refused(() => ReadCsv(Both("children,parity")), "children and parity could each be the children");
        Agree(Plain.Estimates, CohortsOf(Both("children,parity"), Mapped("children=parity")).Estimates);
        CohortsOf(Both("NCHILD,other"), Mapped("children=NCHILD")).Notes("seems to count living children");
        Refused(
            () => ReadCsv(Csv("age,children,weight,wt", Women, one => $"{one.Age},{one.Children},{one.Weight},1")),
            "could each be the weight"
        );
    }

    [Theory]
    [InlineData("YEAR,WTFINL,FRSUPPWT,AGE,FREVER", "2016,7", null)]
    [InlineData("PESEX,GEREG,PWSSWGT,PRTAGE,PTSF1", "2,7", null)]
    [InlineData("WB2,CM10,wmweight,WB4,CM11", "1,1", null)]
    [InlineData("WB4,CM11,wmweight,WB2,CM10", "2,1", "age=WB2")]
    [InlineData("v000,v020,v005,v012,v201", "ZZ6,0", "age=v012,children=v201")]
    [InlineData("IDHSPID,URBAN,PERWEIGHT,AGE,CHEB", "1,1", "children=CHEB")]
    public void A_survey_without_histories_keeps_its_weights(string header, string cells, string? map)
    {
        string csv = Csv(header, Women, one => $"{cells},{one.Weight * 1e6},{one.Age},{one.Children}");
        Agree(Plain.Estimates, CohortsOf(csv, map is null ? null : Mapped(map)).Estimates);
    }

    [Fact]
    public void A_MICS_file_of_women_alone_says_where_the_histories_would_be()
    {
        var survey = ReadCsv(
            Csv("HH1,WDOI,WDOB,wmweight,WAGE,CEB", Women, one => $"{one.Weight},1400,1000,{one.Weight},{(one.Age / 5) - 2},{one.Children}")
        );
        Assert.Equal(5, survey.ClusterCount);
        Agree(Plain.Estimates, Cohorts.Estimate(survey).Estimates, withErrors: false);
        Refused(() => PeriodRatios.Estimate(survey), "bh.sav", "--births");
    }

    [Fact]
    public void A_column_that_may_be_the_weight_is_named()
    {
        string csv = Csv("age,children,pop_weight,birth_weight", Women, one => $"{one.Age},{one.Children},{one.Weight},3");
        CohortsOf(csv).Notes("may have them in pop_weight.");
        Agree(Plain.Estimates, CohortsOf(csv, Mapped("weight=pop_weight")).Estimates);
    }

    [Fact]
    public void A_top_code_or_a_grouped_class_leaves_the_ratios_below_it_and_no_mean()
    {
        static IEnumerable<Estimate> Low(Result result) => result.Estimates.Where(row => row.Transition?.Order < 2);
        string[] classes = ["none", "one", "2-3", "2-3", "4 or more"];
        foreach (var label in new Func<int, string>[] { count => Wording.Number(Math.Min(count, 2)), count => classes[Math.Min(count, 4)] })
        {
            var result = CohortsOf(Csv("age,children,weight", Women, one => $"{one.Age},{label(one.Children)},{one.Weight}"));
            Agree(Low(Plain), Low(result));
            Assert.Null(result.Get(Measure.Mean, group: "45-49").Value);
        }
    }

    [Fact]
    public void Ages_in_classes_of_ten_years_keep_their_classes()
    {
        string[] classes = ["12-19", "20-29", "30-39", "40+"];
        var result = CohortsOf(Csv("age,children,weight", Women, one => $"{classes[(one.Age / 10) - 1]},{one.Children},{one.Weight}"));
        var thirties = Array.FindAll(Women, one => one.Age / 10 == 3);
        Assert.Equal([.. classes, "all"], result.Estimates.Select(row => row.Group[0]).Distinct());
        Assert.Equal(
            thirties.Sum(one => one.Weight * one.Children) / (double)thirties.Sum(one => one.Weight),
            result.Get(Measure.Mean, group: "30-39").Value!.Value,
            1e-12
        );
    }

    [Fact]
    public void A_number_of_children_with_a_fraction_is_refused() =>
        Refused(() => ReadCsv("age,children\n30,2\n31,2.5"), "line 3", "not a whole number");

    [Fact]
    public void The_report_of_a_census_starts_with_its_beliefs_and_names_its_year()
    {
        string csv = Csv("YEAR,SAMPLE,PERWT,AGE,CHBORN", Women, one =>
            $"1960,196001,{one.Weight},{one.Age},{(one.IsMarried ? one.Children + 1 : 0)}"
        );
        using var stream = new MemoryStream();
        FullAnalysis.Run(ReadCsv(csv)).Write(stream, OutputFormat.Md);
        string[] parts = Encoding.UTF8.GetString(stream.ToArray()).Split("## Headline figures");
        Says(parts[0], "IPUMS USA", "plus one", "| Who was asked | ever-married women |");
        Says(parts[1], "as of the census or survey (1960)", "No family sizes are given");
        Assert.DoesNotContain("Mean children ever born", parts[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Men_are_left_out_by_a_column_for_one_sex_and_suspected_without_any()
    {
        string men = string.Concat(Women.Select(one => $"\n{one.Age},0,1,0"));
        string Both(string name) => Csv($"age,children,weight,{name}", Women, one => $"{one.Age},{one.Children},{one.Weight},1") + men;
        Agree(Plain.Estimates, CohortsOf(Both("female")).Estimates);
        CohortsOf(Both("p03")).Notes("holds men too");
        Assert.DoesNotContain(Plain.Notes, note => note.Contains("men too", StringComparison.Ordinal));
    }

    [Fact]
    public void Women_who_are_chosen_by_their_children_give_no_family_size()
    {
        var result = Cohorts.Estimate(ReadCsv(PlainCsv(Women)), new() { Where = "children>=2" });
        Assert.True(result.Get(Measure.Mean).Caveats.HasFlag(Caveats.Selected));
        result.Notes("no ratio means anything");
    }

    [Fact]
    public void Codes_are_not_taken_for_ages_or_children()
    {
        Refused(() => ReadCsv(Csv("age,children", Women, one => $"{(one.Age / 3) - 1},{one.Children}")), "numbers of age groups");

        Survey Labelled(Func<int, int> codeOf, params (int Code, string Label)[] labels)
        {
            (int, byte[])[] encoded = [.. labels.Select(label => (label.Code, Encoding.UTF8.GetBytes(label.Label)))];
            var file = new StataWriter()
                .Column("weight", "int", [.. Women.Select(one => (object)one.Weight)])
                .Column("age", "int", [.. Women.Select(one => (object)one.Age)])
                .Column("ceb", "int", [.. Women.Select(one => (object)codeOf(one.Children))], labels: encoded);
            return SurveyFile.Read(ByteSource.InMemory("census.dta", file.ToBytes()), new ReadOptions());
        }
        Refused(() => Labelled(count => count + 1, (1, "Keine Kinder"), (2, "1 Kind")), "is not understood");
        Agree(Plain.Estimates, Cohorts.Estimate(Labelled(count => count, (0, "Keine Kinder"), (1, "1 Kind"))).Estimates);
        Agree(Plain.Estimates, Cohorts.Estimate(Labelled(count => count == 0 ? 97 : count, (97, "None"))).Estimates);
    }

    [Fact]
    public void A_MICS_woman_who_never_gave_birth_is_childless_though_her_count_is_empty()
    {
        string Answers(Person one) => one.Children > 0 ? Invariant($"1,{one.Children}") : "2,";
        Agree(Plain.Estimates, CohortsOf(Csv("wmweight,WB4,CM1,CM11", Women, one => $"{one.Weight},{one.Age},{Answers(one)}")).Estimates);
    }

    private sealed record Person(int Age, int Children, bool IsMarried, int Weight);
}
