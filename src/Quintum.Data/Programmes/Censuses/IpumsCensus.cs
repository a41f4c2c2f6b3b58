using Quintum.Data.Codes;
using Quintum.Data.Formats;

namespace Quintum.Data.Programmes;

/// <summary>
/// An extract from IPUMS International or IPUMS USA. Both call children ever born CHBORN, but they code it differently. Used as it is, this
/// class reads an extract whose other columns do not show which of the two it is.
/// </summary>
internal class IpumsCensus : CensusProgramme
{
    /// <summary>The numbers of children, with 98 for unknown and 99 for not in universe.</summary>
    public static readonly Codebook InternationalCodes = CountColumn.Counts with
    {
        OfCode = code => code == 99 ? CountColumn.NotAsked : CountColumn.Counts.OfCode(code),
    };

    /// <summary>One more than the number of children, with 0 for not in universe.</summary>
    public static readonly Codebook UsaCodes = CountColumn.Counts with
    {
        OfCode = code =>
            code == 0 ? CountColumn.NotAsked
            : code is 98 or 99 ? CountColumn.NotStated
            : CountColumn.Counts.OfCode(code - 1),
    };

    protected const string Declare =
        "Say which with `ChildCodes` ipums-usa, or `ChildCodes` counts if the numbers are the children themselves.";
    private static readonly string[] InternationalColumns = ["COUNTRY", "CNTRY", "GEOLEV1", "BIRTHSLYR", "EDATTAIN"];
    private static readonly string[] UsaColumns = ["DATANUM", "STATEFIP", "STATEICP", "SLWT", "CBSERIAL"];

    public override string Name => "IPUMS";

    public override string Evidence => "it has IPUMS's names, but nothing that tells IPUMS International from IPUMS USA";

    /// <summary>Tells which IPUMS collection a file comes from; null if it is not an IPUMS census extract.</summary>
    public static IpumsCensus? Of(NamedColumns names)
    {
        if (!names.Has("CHBORN") && !(names.Has("PERWT") && (names.Has("SERIAL") || names.Has("PERNUM"))))
            return null;
        if (Array.Find(UsaColumns, names.Has) is { } ofUsa)
            return new IpumsUsa($"it has the column {ofUsa}");
        if (Array.Find(InternationalColumns, names.Has) is { } international)
            return new IpumsInternational($"it has the column {international}");

        // A sample's code is a year and two digits, which IPUMS International puts after the code of the country.
        return (names.Has("SAMPLE") && names.Numbers("SAMPLE") is { Count: > 0 } sample ? sample[0] : 0) switch
        {
            >= 185_000 and < 210_000 => new IpumsUsa("SAMPLE is a year and two digits"),
            >= 1_000_000 => new IpumsInternational("SAMPLE is a country, a year and two digits"),
            _ => new IpumsCensus(),
        };
    }

    /// <summary>AGE2 numbers its age groups, and the numbers have changed between releases.</summary>
    public override Codebook AgeCodes(Column column) =>
        column.Name.Equals("AGE2", StringComparison.OrdinalIgnoreCase) && !CountColumn.HasCountsInWords(column)
            ? throw new BadDataException("`Map` age: AGE2 numbers its age groups, so it can be read only with its labels. Use AGE.")
            : base.AgeCodes(column);

    public sealed override (Codebook Codes, string Evidence) ChildCodes(CensusColumns columns, List<string> notes) =>
        IsChborn(columns.Names.Get(columns.Children))
            ? CodesOfChborn(new ChildCodeEvidence(columns), notes)
            : base.ChildCodes(columns, notes);

    protected static bool IsChborn(Column column) => column.Name.Equals("CHBORN", StringComparison.OrdinalIgnoreCase);

    protected virtual (Codebook Codes, string Evidence) CodesOfChborn(ChildCodeEvidence use, List<string> notes)
    {
        if (use.SignOfCounts is { } sign)
            return (InternationalCodes, $"{sign}, as IPUMS USA's never does");
        if (use.OthersHaveZero && use.WomenWithZero == 0)
            return (UsaCodes, "men and children have 0 and no woman has, as in IPUMS USA");
        if (use.OthersHaveZero || use.WomenWithZero == 0)
            throw new BadDataException(
                $"{use.File}: CHBORN may be IPUMS USA's, where 1 means no children, since "
                    + $"{(use.OthersHaveZero ? "men and children have 0" : "no woman has 0")}; but no other column shows that. {Declare}"
            );
        notes.Add(
            $"CHBORN is read as the number of children. In IPUMS USA it is one more, and nothing shows whose extract this is. {Declare}"
        );
        return (InternationalCodes, "nothing shows that they are IPUMS USA's");
    }

    protected override string OwnColumns(Role role, NamedColumns names) =>
        role switch
        {
            Role.Children => "CHBORN",
            Role.Weight => "PERWT",
            Role.Survey => "SAMPLE|COUNTRY+YEAR|YEAR",
            _ => "",
        };
}
