using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>UNICEF's Multiple Indicator Cluster Surveys, from the third round on: the women in wm.sav and their births in bh.sav.</summary>
internal sealed class Mics : SurveyProgramme
{
    /// <summary>The questions on her age and her children ever born: in round 6, in rounds 4 and 5, and in round 3.</summary>
    private static readonly (string Age, string? Children)[] Questions = [("WB4", "CM11"), ("WB2", "CM10"), ("WM9", null)];

    public override string Name => "MICS";

    public override string? BirthsFile => "the birth history (bh.sav)";

    public override string? ChildrenEverBorn => "CEB";

    public override string[] BirthNumbers => ["BHLN"];

    public override string[][] StandardColumns(NamedColumns names) => [["HH6"], ["welevel", "melevel"], ["HH7"], ["windex5", "wlthind5"]];

    public override (string Column, Codebook Codes)[] UnionStatus => [("MSTATUS", Codebooks.UnionStatus(never: [3], ever: [1, 2]))];

    public override string[] AgeVariables => ["WAGE", "WDOB"];

    public override string? NumberedAgeGroups => "WAGE";

    public override string? EverGaveBirth => "CM1";

    public override string? WrongFile(NamedColumns names) =>
        names.Has("HH1")
            ? "this is a MICS file without the women's dates (WDOI or CMCDOIW, and WDOB). Name the women's file, wm.sav, with "
                + "`Births` bh.sav."
            : null;

    /// <summary>
    /// The women's file has a row for every eligible woman. Those who were not interviewed have a weight of 0, or no dates.
    /// </summary>
    public override int[] NotInterviewed(Histories women) =>
        Work.Where(women.Count, woman =>
            women.Weight[woman] == 0
            || (women.Born[woman] == Months.None && (double.IsNaN(women.Weight[woman]) || women.Interview[woman] == Months.None))
        );

    protected override string Columns(Role role, NamedColumns names) =>
        role switch
        {
            // Her line number is WM4 up to round 5. Round 6 has it in WM3, and the supervisor in WM4.
            Role.Id => "HH1+HH2+LN|WM1+WM2+LN|WM1+WM2+WM3|HH1+HH2+WM3|HH1+HH2+WM4|WM1+WM2+WM4",
            Role.Interview => "WDOI|CMCDOIW",
            Role.Born => "WDOB",
            Role.Married => "WDOM",
            Role.Birth => "BH4C|CCDOB",
            Role.Sex => "BH3",
            Role.Died => "BH9C|BH9U+BH9N|BH9A+BH9B",
            Role.Alive => "BH5",
            Role.Weight => "wmweight",
            Role.Cluster => "PSU|HH1|WM1",
            Role.Stratum => "stratum|strata|HH7+HH6",
            Role.Factor => "awfactt",
            Role.Survey => "survey",
            Role.Age => $"{QuestionsIn(names).Age}|WAGE",
            Role.Children => $"CEB|{QuestionsIn(names).Children}",
            _ => "",
        };

    /// <summary>
    /// Finds the questions of the file's round. Each round reuses the numbers for other questions, so it looks for the one that holds ages.
    /// </summary>
    private static (string? Age, string? Children) QuestionsIn(NamedColumns names)
    {
        names.Fetch(Questions.Select(round => round.Age), []);
        bool HoldsAges(string name)
        {
            double[] answers = names.Has(name) ? [.. names.Numbers(name).Numbers().Where(double.IsFinite)] : [];
            return answers.Count(age => age is >= 15 and <= 54) > 0.9 * answers.Length;
        }
        return Array.Find(Questions, round => HoldsAges(round.Age));
    }
}
