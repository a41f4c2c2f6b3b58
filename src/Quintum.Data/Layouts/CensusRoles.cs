using Quintum.Data.Codes;
using Quintum.Data.Programmes;

namespace Quintum.Data.Layouts;

/// <summary>The roles of the columns in a file that has ages and numbers of children, but no dates.</summary>
internal sealed class CensusRoles : Roles
{
    public CensusRoles(CensusProgramme programme, RoleMap map, NamedColumns women)
        : base(map, women)
    {
        Programme = programme;
        RequireKnownRoles("census");
        foreach (var role in Enum.GetValues<Role>())
            Find(role, women);
        foreach (var role in new[] { Role.Age, Role.Children }.Where(role => !Has(role)))
            throw new BadDataException(
                $"{women.File.Name}: a census needs a column for {role.Name()}. Name it with `Map` {role.Name()}=COLUMN."
            );
    }

    public override CensusProgramme Programme { get; }

    public override string Shape => "ages and numbers of children, with no dates";

    /// <summary>The columns that are chosen at present for children ever born, age and sex.</summary>
    public CensusColumns Columns => new(Women, this[Role.Children][0], this[Role.Age][0], this[Role.Sex] is [var sex] ? sex : null);
}
