using Quintum.Data.Codes;

namespace Quintum.Data.Programmes;

/// <summary>The censuses of IPUMS International.</summary>
internal sealed class IpumsInternational(string evidence) : IpumsCensus
{
    public override string Name => "IPUMS International";

    public override string Evidence => evidence;

    public override (string Column, Codebook Codes)[] UnionStatus => [("MARST", Codebooks.UnionStatus(never: [1], ever: [2, 3, 4]))];

    protected override (Codebook Codes, string Evidence) CodesOfChborn(ChildCodeEvidence use, List<string> notes) =>
        use is { OthersHaveZero: true, WomenWithZero: 0, SignOfCounts: null }
            ? throw new BadDataException(
                $"{use.File}: the evidence on CHBORN conflicts: {evidence}, as in IPUMS International, but men and children have 0 and no "
                    + $"woman has, as in IPUMS USA. {Declare}"
            )
            : (InternationalCodes, "those are IPUMS International's codes, with 98 for unknown and 99 for not asked");
}
