namespace Quintum.Tests;

/// <summary>Files whose columns were saved as R's factors: numbered from 1, with the meaning only in the labels.</summary>
public class LabelTests
{
    private static Survey Read(string csv, params string[] factors)
    {
        var file = new Factors(FileFormats.Open(Bytes("women.csv", csv.Replace('|', '\n')), new FormatOptions()), factors);
        var names = new NamedColumns(file);
        var roles = new SurveyRoles(Recognition.Find(names, RoleMap.Empty)!, RoleMap.Empty, names, null);
        return HistoryFile.Read(roles, new ReadOptions()).Pooled();
    }

    [Fact]
    public void Dates_counts_and_weights_get_their_numbers_back()
    {
        const string Csv = "v007,v008,v006,v208,m012,b012,b022|1200,900,2.5,2,1090,1100,1180|1200,910,1,0,never married,no birth,no birth";
        var survey = Read(Csv, "v007", "v008", "v006", "v208", "m012", "b012", "b022");
        Assert.Equal(["900 1200: 1100 1180", "910 1200:"], survey.Dates());
        Assert.Equal([2.5, 1], survey.Histories.Weight);
        Assert.Equal([1090, Months.None], survey.Histories.Married!);
        Says(survey.Source.Beliefs.Single(belief => belief.Subject == Belief.Codes).Finding, "by their labels", "m012");
    }

    [Fact]
    public void The_kind_of_sample_the_status_and_the_country_follow_their_labels()
    {
        var survey = Read(
            "v000,v008,v011,v020,v502,v509,b3_01|ET7,1300,1000,all woman sample,never in union,,|ET7,1300,1000,all woman "
                + "sample,currently in union,,",
            "v000",
            "v020",
            "v502"
        );
        Assert.Equal(Coverage.AllWomen, survey.Coverage);
        Assert.Equal(1392, survey.FirstInterview.CenturyMonth);
        var status = Read("v008,v011,v502,v509,b3_01|1300,1000,never in union,,|1300,1000,widowed,,|1300,1000,married,1250,", "v502");
        Assert.Equal([Months.None, Months.Unknown, 1250], status.Histories.Married!);
    }

    [Fact]
    public void Sexes_survival_and_ages_at_death_follow_their_labels()
    {
        var women = Read(
            "v008,v011,b3_01,b4_01,b5_01,b7_01|1200,900,1100,male,yes,|1200,900,1100,female,no,14|1200,900,1100,male,no,",
            "b4_01",
            "b5_01",
            "b7_01"
        ).Histories;
        Assert.Equal([Sex.Male, Sex.Female, Sex.Male], women.Sex!);
        Assert.Equal([Histories.Alive, 14, Histories.UnknownAge], women.AgeAtDeath!);
        var wfs = Read(
            "v007,v008,b012,b015|1200,900,1100,Alive or no birth|1200,900,1100,2 - 4 Years|1200,900,1100,Not stated",
            "b015"
        ).Histories;
        Assert.Equal([Histories.Alive, 41, Histories.UnknownAge], wfs.AgeAtDeath!);
    }

    [Fact]
    public void Outcomes_and_months_follow_their_labels() =>
        Assert.Equal(
            ["900 1200: 1100"],
            Read("caseid,v008,v011,b2,b1,p32|1,1200,900,1991,August,born alive|1,1200,900,1995,April,abortion", "b1", "p32").Dates()
        );

    [Theory]
    [InlineData("m6_1")]
    [InlineData("none")]
    public void Months_of_amenorrhoea_follow_their_labels_as_a_factor_or_as_text(string factor)
    {
        var survey = Read(
            "v008,v011,b3_01,m6_1|1200,900,1190,12|1200,900,1190,period not returned|1200,900,1190,don't know|1200,900,1190,0",
            factor
        );
        Assert.Equal([12, 96, 99, 0], AmenorrhoeaCodes.Read(survey.Variables["m6_1"], survey.Name));
    }

    [Fact]
    public void A_condition_on_renumbered_codes_says_so() =>
        PeriodRatios
            .Estimate(Read("v008,v011,v012,b3_01|1200,900,25,1190", "v012"), new() { Where = "v012<20" })
            .Notes("code 1 is labelled '25'");

    private sealed class Factors(DataFile plain, string[] names) : DataFile(plain.Source)
    {
        public override string Format => plain.Format;

        public override IReadOnlyList<ColumnInfo> Columns => plain.Columns;

        public override Column[] Read(IReadOnlyList<Wanted> wanted) =>
            Array.ConvertAll(plain.Read(wanted), column => names.Contains(column.Name) ? AsFactor(column) : column);

        private static Column AsFactor(Column column)
        {
            string[] cells = [.. Enumerable.Range(0, column.Count).Select(column.Show)];
            string[] levels = [.. cells.Where(cell => cell.Length > 0).Distinct().Order(StringComparer.Ordinal)];
            var builder = new ColumnBuilder();
            foreach (string cell in cells)
                builder.Add(cell.Length == 0 ? double.NaN : 1 + Array.IndexOf(levels, cell));
            return new Column(column.Info, builder.Finish())
            {
                Labels = levels.Index().ToDictionary(level => level.Index + 1.0, level => level.Item),
            };
        }
    }
}
