using System.Text;

namespace Quintum.Tests;

/// <summary>The program ignores the user's culture, but a program that uses the libraries does not.</summary>
public class CultureTests
{
    private static readonly OutputFormat[] Formats = [OutputFormat.Table, OutputFormat.Csv, OutputFormat.Json, OutputFormat.Html];

    /// <summary>These have a decimal comma, a dotless i, a minus sign that is no hyphen, and another calendar.</summary>
    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("fa-IR")]
    public void Reading_estimating_and_writing_do_not_depend_on_the_culture(string name)
    {
        var culture = CultureInfo.GetCultureInfo(name);
        Assert.NotEqual("-1.5", (-1.5).ToString(culture));
        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(culture));
    }

    private static string Under(CultureInfo culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            using var stream = new MemoryStream();
            var survey = Sheet.Of(SimulatedWomen(1, 1200, 24)).With("INCOME", row => (row % 4) - 1.5).Read();
            FullAnalysis.Run(survey, new() { By = ["income"], Where = "INCOME>-1.25", Covariates = ["c.income"] }).Write(stream);
            Result[] results =
            [
                HazardModel.Estimate(TableOf("from,to,women\n0,0.5,10\n0.5,1.5,40\n1.5,2.5,30\n2.5,6,20"), new() { Knots = [1.5] }),
                IndirectFertility.Estimate(survey),
                PeriodRatios.Estimate(SurveyFile.Read(Places.Fixture("women.csv"))),
            ];
            foreach (var format in Formats)
                Array.ForEach(results, result => result.Write(stream, format));
            string refusal = Assert.Throws<BadCallException>(() => Amenorrhoea.Estimate(survey, new() { Scale = -0.5 })).Message;
            return Encoding.UTF8.GetString(stream.ToArray()) + refusal;
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
