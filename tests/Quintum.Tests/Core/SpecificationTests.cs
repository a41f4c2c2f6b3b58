namespace Quintum.Tests;

public class SpecificationTests
{
    public static TheoryData<string> Names => CatalogueTests.Names;

    [Fact]
    public void Spelling_order_and_defaults_do_not_matter_but_values_do()
    {
        var one = new Specification("ppr", ("by", "v025"), ("by", " v106"), ("twins", "SEPARATE"), ("horizon", "120"), ("window", "036"));
        var same = new Specification("ppr", ("window", "36"), ("twins", "separate"), ("by", "v025,v106"));
        Assert.Equal(one, same);
        Assert.Equal(one.GetHashCode(), same.GetHashCode());
        Assert.Equal([("twins", "separate"), ("window", "36"), ("by", "v025,v106")], one.Options);
        Assert.NotEqual(one, new Specification("ppr", ("window", "36"), ("twins", "separate"), ("by", "v106,v025")));
        Assert.NotEqual(one, new Specification("parity-table", one.Options));
    }

    /// <summary>Users may have stored this text, so it must always read the same.</summary>
    [Fact]
    public void The_first_written_form_is_read_and_written()
    {
        const string Stored = """{"method":"cox","options":{"covariates":"v025,age","reference":"v025=rural","transition":"2-3"}}""";
        var options = Assert.IsType<CoxOptions>(Specification.Parse(Stored).Bind());
        Assert.Equal(["v025", "age"], options.Covariates);
        Assert.Equal("rural", options.Reference["v025"]);
        Assert.Equal([Transition.From(2)], options.Transitions);
        Assert.Equal(Stored, Specification.Parse(Stored).ToString());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_option_is_written_out_and_read_back(string name)
    {
        foreach (var option in Catalogue.Find(name)!.Options)
        {
            string value = option.Kind switch
            {
                OptionKind.Switch => "true",
                OptionKind.Choice => option.Choices[^1],
                OptionKind.WholeNumber => "13",
                OptionKind.Number => "0.30000000000000004",
                OptionKind.Numbers => "13,26",
                OptionKind.Years => "2001-2003",
                OptionKind.Transitions => "B-M,2-3,4+",
                OptionKind.Pairs => "a=b, c,d=e",
                _ => "é \"<x>\" \\ 'y'",
            };
            var specification = new Specification(name, (option.Name, value));
            Assert.Equal([(option.Name, value)], specification.Options);
            Assert.Equal(specification, Specification.Parse(specification.ToString()));
            Assert.NotEqual(new Specification(name), specification);
        }
    }

    [Fact]
    public void An_option_that_empties_a_list_is_read_back()
    {
        var oneBand = new Specification("births", ("bands", "0"));
        Assert.Equal(oneBand, Specification.Parse(oneBand.ToString()));
        Assert.NotEqual(new Specification("births"), oneBand);
    }

    [Fact]
    public void The_specifications_of_a_report_give_the_same_rows_after_being_written_out()
    {
        var plan = new ReportPlan(new FullAnalysisOptions { By = ["v025"], Window = 48, Where = "v106>0" });
        Specification[] all = [plan.Ratios, .. plan.Standard.Select(step => step.Specification), .. plan.SonPreference];
        var analysis = new Analysis(Example);
        foreach (var specification in all.Append(plan.Gap(["urban"], ["rural"])))
        {
            var read = Specification.Parse(specification.ToString());
            Assert.Equal(specification, read);
            Assert.Equal(AnalysisTests.Figures(analysis.Run(specification)), AnalysisTests.Figures(analysis.Run(read)));
        }
    }

    [Theory]
    [InlineData("", "is written like")]
    [InlineData("[1]", "is written like")]
    [InlineData("""{"method":"ppr","options":{"window":36}}""", "all values in quotes")]
    [InlineData("""{"method":"ppr","options":{"window":"1","window":"2"}}""", "is written like")]
    [InlineData("""{"method":"ppr","option":{}}""", "no 'option'")]
    [InlineData("""{"method":"pr"}""", "ppr")]
    [InlineData("""{"method":"ppr","options":{"windw":"36"}}""", "window")]
    [InlineData("""{"method":"ppr","options":{"window":"soon"}}""", "needs a whole number")]
    public void Text_that_is_no_specification_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadCallException>(() => Specification.Parse(text)).Message, StringComparison.Ordinal);
}
