namespace Quintum.Tests;

public class ClassLabelTests
{
    [Theory]
    [InlineData("None|No children|childless|0 children|Zero|aucun|Sin hijos|P0|parity_0", 0, 0)]
    [InlineData("1 child|One|First|1st|1 (1 or more)|[2] 1|un enfant|Parity 1|1*", 1, 1)]
    [InlineData("Five and six|5-6|5 or 6|5 to 6 children|5 – 6", 5, 6)]
    [InlineData("5+|5p|5P|Five or more|5\u00A0or\u00A0more|5 Or More Children|5 children or more|5 (or more)|5+ (1)", 5, null)]
    [InlineData("GE5|>=5|≥ 5|More than 4|over four|at least 5|5 et plus|plus de 4|5 y más|Fifth or later|5 and +", 5, null)]
    [InlineData("15-19|15 to 19 years|15 - 19 Years|Y15-19|aged 15–19|De 15 a 19 años|15 à 19 ans|[15,20)|(14,19]", 15, 19)]
    [InlineData("50 Years & Over|Y_GE50|50 and older|50 ans et plus|[50,Inf)", 50, null)]
    [InlineData("Under 20|<20|Y_LT20|19 and under|less than 20 years", 0, 19)]
    [InlineData("12-|12 (12+ 1960-1990)|Y12", 12, 12)]
    public void A_class_is_read_however_it_is_printed(string spellings, int first, int? last) =>
        Assert.All(spellings.Split('|'), text => Assert.Equal(new ClassLabel(first, last), ClassLabel.Parse(text)));

    [Theory]
    [InlineData("No.|No. of women|women|Total|-1|2.5|5 and 7|19-15|2001|05-Jun|2024-05-06|mean 2|Lima atau lebih|under 0|1 2")]
    public void Anything_else_is_no_class(string texts) => Assert.All(texts.Split('|'), text => Assert.Null(ClassLabel.Parse(text)));
}
