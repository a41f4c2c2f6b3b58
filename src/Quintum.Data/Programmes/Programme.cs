using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>
/// What Quintum knows about one source of data on women, such as the DHS or IPUMS: the names of its columns and the meaning of its codes.
/// A source with birth histories is a <see cref="SurveyProgramme"/>, and one with only ages and numbers of children is a
/// <see cref="CensusProgramme"/>. To add a source, write a subclass of either and list it in <see cref="Recognition"/>.
/// </summary>
internal abstract class Programme
{
    public abstract string Name { get; }

    /// <summary>The roles that columns can play in its files.</summary>
    public abstract IReadOnlyList<Role> Roles { get; }

    /// <summary>The word that messages use when one file holds several rounds: "surveys" or "censuses".</summary>
    public virtual string RoundsWord => "surveys";

    /// <summary>
    /// The column that says whether the sample is of ever-married women, in the codes of <see cref="Codebooks.SampleFlag"/>.
    /// </summary>
    public virtual string? SampleFlag => null;

    /// <summary>The columns that say whether a woman has ever been in a union, best first.</summary>
    public virtual (string Column, Codebook Codes)[] UnionStatus => [];

    /// <summary>The columns that may hold residence, education, region and wealth, in that order.</summary>
    public virtual string[][] StandardColumns(NamedColumns names) => [];

    /// <summary>The number that a column of weights must be divided by, as the DHS's v005 is by a million.</summary>
    public virtual double WeightScale(string column) => 1;

    /// <summary>The country in a survey's code, and the variable in whose coding it is given.</summary>
    public virtual (string Variable, string Code)? CountryOf(string code) => null;

    /// <summary>
    /// The columns that may play a role, best first: those that the user named, or else the programme's own. In each candidate, '+' joins
    /// columns that play the role together, and '*' stands for the number of a child.
    /// </summary>
    public IEnumerable<string> Candidates(Role role, NamedColumns names, RoleMap map)
    {
        if (map[role] is not { } spec)
            return Columns(role, names).Split('|', StringSplitOptions.RemoveEmptyEntries);
        return spec.Equals("none", StringComparison.OrdinalIgnoreCase) ? [] : MappedCandidates(role, spec);
    }

    /// <summary>Whether the file has any of the candidates for a role.</summary>
    public bool Finds(Role role, NamedColumns names, RoleMap map) =>
        Candidates(role, names, map).Any(spec => names.HasAll(spec) || names.Numbered(spec).Length > 0);

    /// <summary>The column that each of the names residence, education, region and wealth stands for, where the file has one.</summary>
    public Dictionary<string, string> FindStandardColumns(NamedColumns names) =>
        StandardVariables
            .OfProgrammes.Zip(StandardColumns(names), (name, candidates) => (Name: name, Column: candidates.FirstOrDefault(names.Has)))
            .Where(found => found.Column is not null)
            .ToDictionary(found => found.Name, found => found.Column!);

    /// <summary>The programme's own candidates for a role, best first, with '|' between them.</summary>
    protected abstract string Columns(Role role, NamedColumns names);

    /// <summary>The candidates that follow from what the user wrote for a role.</summary>
    protected virtual string[] MappedCandidates(Role role, string spec) => [spec];
}
