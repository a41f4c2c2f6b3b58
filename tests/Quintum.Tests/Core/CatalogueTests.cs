using System.Reflection;
using System.Text.RegularExpressions;

namespace Quintum.Tests;

public partial class CatalogueTests
{
    public static TheoryData<string> Names => [.. Catalogue.Methods.Select(entry => entry.Name)];

    public static AnalysisOptions ExampleOptions(MethodEntry entry) =>
        entry.Bind(entry.Example.ToLookup(use => use.Option, use => use.Value));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_method_has_a_table_and_a_chart_and_gives_only_the_measures_that_it_lists(string name)
    {
        var entry = Catalogue.Find(name)!;
        var result = entry.Run([Example], entry.ForChart(ExampleOptions(entry)));
        Assert.Same(entry, Catalogue.EntryOf(result.Method));
        Assert.Subset(entry.Measures.Select(measure => measure.Name).ToHashSet(), result.Estimates.Select(row => row.Measure).ToHashSet());
        Assert.NotEmpty(Catalogue.ViewOf(result).Tables());
        Assert.NotNull(Catalogue.ViewOf(result).Chart());
    }

    [Fact]
    public void Every_kind_of_result_and_every_measure_belongs_to_an_entry()
    {
        MethodEntry[] entries = [.. Catalogue.Methods, Catalogue.Quality];
        Assert.Equal(Enum.GetValues<Method>(), entries.SelectMany(entry => entry.Results).Order());
        Assert.Equal(
            typeof(Measure).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (string)field.GetValue(null)!).ToHashSet(),
            entries.SelectMany(entry => entry.Measures).Select(measure => measure.Name).ToHashSet()
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_option_sets_its_own_property_and_its_default_changes_nothing(string name)
    {
        var entry = Catalogue.Find(name)!;
        var usual = (AnalysisOptions)Activator.CreateInstance(ExampleOptions(entry).GetType())!;
        foreach (var option in entry.Options.Where(option => option.Kind is not (OptionKind.Table or OptionKind.Survey)))
        {
            var property = usual.GetType().GetProperty(option.Property)!;
            object? ValueWith(string text) =>
                property.GetValue(GivenOptions.Read(entry.Options, usual, Enumerable.Repeat(text, 1).ToLookup(_ => option.Name)).Record);
            string other = option.Kind switch
            {
                OptionKind.Switch => "true",
                OptionKind.Choice => option.Choices[^1],
                OptionKind.Years => "2001-2003",
                OptionKind.Transitions => "2-3",
                OptionKind.Pairs => "a=b",
                _ => "13",
            };
            Assert.NotEqual(property.GetValue(usual), ValueWith(other));
            if (option.Default is not null && property.GetValue(usual) is { } value)
                Assert.Equal(value, ValueWith(option.Default));
        }
    }

    [Fact]
    public void The_libraries_name_no_flag_and_every_option_that_they_name_has_one()
    {
        string[] sources =
        [
            .. Run.Words("Quintum Quintum.Data")
                .SelectMany(project => Directory.GetFiles(Path.Combine(Places.Root, "src", project), "*.cs", SearchOption.AllDirectories))
                .Where(path => !path.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}", StringComparison.Ordinal))
                .Select(File.ReadAllText),
        ];
        Assert.Empty(sources.SelectMany(source => FlagInText().Matches(source)).Select(match => match.Value));
        Assert.Empty(sources.SelectMany(source => NamedOption().Matches(OptionWords.AsFlags(source))).Select(match => match.Value));
        Assert.Equal(
            "`MaxAge` must be between 10 and 110, not 3.",
            Assert.Throws<BadCallException>(() => new PeriodOptions { MaxAge = 3 }.RequiredVariables()).Message
        );
        Assert.Equal("--max-age, --transition and `Mine`", OptionWords.AsFlags("`MaxAge`, `Transitions` and `Mine`"));
    }

    [GeneratedRegex("\"[^\"\n]*(?<![\\w\\]])--[a-z]{2}[^\"\n]*\"")]
    private static partial Regex FlagInText();

    [GeneratedRegex("`[A-Z][A-Za-z.]+`")]
    private static partial Regex NamedOption();
}
