using Quintum.Data.Codes;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>The roles of the columns in a file of birth histories, and in its separate file of births if it has one.</summary>
internal sealed class SurveyRoles : Roles
{
    public SurveyRoles(SurveyProgramme programme, RoleMap map, NamedColumns women, NamedColumns? births)
        : base(map, women)
    {
        Programme = programme;
        Births = births;
        RequireKnownRoles("file of birth histories");
        IsWide =
            births is null
            && Candidates(Role.Birth).FirstOrDefault(spec => women.HasAll(spec) || women.Numbered(spec).Length > 0) is { } found
            && !women.HasAll(found);
        foreach (var role in Enum.GetValues<Role>())
            Find(role, role.IsOfChild() ? Children : women, isNumbered: role.IsOfChild() && IsWide);

        if (!Has(Role.Birth))
            throw new BadDataException(
                births is null
                    ? $"{women.File.Name}: {programme.NoBirths}"
                    : $"{births.File.Name}: it has no column of dates of birth ({Expected(Role.Birth)}). Name it with `Map` birth=COLUMN."
            );
        if (!IsWide && !Has(Role.Id))
            throw new BadDataException(
                $"{women.File.Name}: births in rows of their own need the woman's id ({Expected(Role.Id)}). Name it with `Map` id=COLUMN."
            );
        if (births is not null)
        {
            BirthIds = Candidates(Role.Id)
                .FirstOrDefault(spec => births.HasAll(spec) && spec.Split('+').Length == this[Role.Id].Length)
                ?.Split('+')
                ?? throw new BadDataException(
                    $"{births.File.Name}: it lacks the mother's id ({Expected(Role.Id)}), so births cannot be matched to women."
                );
        }
        Outcomes = programme.OutcomesIn(Children, IsWide);
    }

    public override SurveyProgramme Programme { get; }

    /// <summary>The separate file of births; null if the births are in the women's file.</summary>
    public NamedColumns? Births { get; }

    /// <summary>The file that holds the children, whichever it is.</summary>
    public NamedColumns Children => Births ?? Women;

    /// <summary>Whether the file has a row per woman with numbered columns for her children, and not a row per birth.</summary>
    public bool IsWide { get; }

    /// <summary>The columns of the mother's id in the file of births.</summary>
    public string[] BirthIds { get; } = [];

    /// <summary>The columns that mark the live births; null unless the file lists other pregnancies too.</summary>
    public OutcomeColumns? Outcomes { get; }

    public override string Shape =>
        IsWide ? "a row per woman"
        : Births is not null ? "women with a file of births"
        : Outcomes is null ? "a row per birth"
        : "a row per pregnancy";

    /// <summary>
    /// The columns that play a role for each child in a row. There is one entry, unless the file is wide or twins share a row.
    /// </summary>
    public string[][] PerChild(Role role)
    {
        if (IsWide)
            return Choices(role);
        var twins = role != Role.Birth && this[role] is [var first] ? Programme.ColumnsOfTwins(first).TakeWhile(Children.Has) : [];
        return [.. Choices(role).Take(1), .. twins.Select(Children.Spellings)];
    }

    protected override string DescribeColumns(Role role)
    {
        string last = role.IsOfChild() && PerChild(role) is [_, .., var final] ? $" … {string.Join(" + ", final)}" : "";
        string file = role.IsOfChild() && Births is not null ? $" in {Births.File.Source.FileName}" : "";
        return base.DescribeColumns(role) + last + file;
    }

    private string Expected(Role role) =>
        Candidates(role).FirstOrDefault(spec => !spec.Contains('*', StringComparison.Ordinal)) ?? "none by default";
}
