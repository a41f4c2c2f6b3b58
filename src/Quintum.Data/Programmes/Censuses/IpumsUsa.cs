using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Programmes;

/// <summary>
/// The censuses of IPUMS USA, which asked for children ever born from 1900 to 1990, and until 1960 only of the ever-married.
/// </summary>
internal sealed class IpumsUsa(string evidence) : IpumsCensus
{
    private const int FirstYearOfAllWomen = 1970;

    public override string Name => "IPUMS USA";

    public override string Evidence => evidence;

    public override (string Column, Codebook Codes)[] UnionStatus => [("MARST", Codebooks.UnionStatus(never: [6], ever: [1, 2, 3, 4, 5]))];

    public override string[][] StandardColumns(NamedColumns names) =>
        [["residence", "URBAN", "METRO"], ["education", "EDUC"], ["region"], ["wealth"]];

    /// <summary>From 1960 on, 12 stands for 12 or more. Earlier censuses go higher, and then show that themselves.</summary>
    public override int? OpenParity(Column column) => IsChborn(column) ? 12 : null;

    public override bool EmptyMeansNotAsked(Column column) => IsChborn(column) && column.HasText;

    protected override (Codebook Codes, string Evidence) CodesOfChborn(ChildCodeEvidence use, List<string> notes)
    {
        string? sign = use.SignOfCounts ?? (use.Year >= FirstYearOfAllWomen && use.WomenWithZero > 0.05 * use.Women
            ? Invariant($"{use.WomenWithZero:N0} women have 0, which means not asked, in a census that asked them all")
            : null);
        return sign is null
            ? (UsaCodes, "those are IPUMS USA's codes")
            : throw new BadDataException(
                $"{use.File}: the evidence on CHBORN conflicts: {evidence}, as in IPUMS USA, where 1 means no children; but {sign}. "
                    + $"{Declare}"
            );
    }

    /// <summary>In 1940 and 1950 only those on a sample line were asked, and they have a weight of their own.</summary>
    protected override string OwnColumns(Role role, NamedColumns names) =>
        role == Role.Weight && names.Has("SLWT") ? "SLWT" : base.OwnColumns(role, names);
}
