using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Programmes;

/// <summary>
/// A survey's file of women, read for their ages and numbers of children alone. It keeps the survey's weights and design.
/// </summary>
internal sealed class SurveyAsCensus(SurveyProgramme survey) : CensusProgramme
{
    /// <summary>Age groups of five years, numbered from 1 for 15-19.</summary>
    private static readonly Codebook NumberedGroups = CountColumn.Counts with
    {
        OfCode = code => code is >= 1 and <= 12 ? 10 + (5 * (int)code) : CountColumn.NotStated,
    };

    public override string Name => survey.Name;

    public override string RoundsWord => survey.RoundsWord;

    public override string Evidence => $"it has the {survey.Name}'s columns for the weight or the dates";

    public override string? HistoriesAreIn => survey.BirthsFile;

    public override string? EverGaveBirth => survey.EverGaveBirth;

    public override string? SampleFlag => survey.SampleFlag;

    public override (string Column, Codebook Codes)[] UnionStatus => survey.UnionStatus;

    public override string[][] StandardColumns(NamedColumns names) => survey.StandardColumns(names);

    public override double WeightScale(string column) => survey.WeightScale(column);

    public override (string Variable, string Code)? CountryOf(string code) => survey.CountryOf(code);

    public override Codebook AgeCodes(Column column) =>
        column.Name.Equals(survey.NumberedAgeGroups, StringComparison.OrdinalIgnoreCase) ? NumberedGroups : base.AgeCodes(column);

    protected override string OwnColumns(Role role, NamedColumns names) =>
        string.Join('|', survey.Candidates(role, names, RoleMap.Empty));

    /// <summary>Every row is a woman, so any column for sex is about her child or the head of her household, and is ignored.</summary>
    protected override bool HoldsOnlyWomen => true;
}
