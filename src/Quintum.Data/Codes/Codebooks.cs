namespace Quintum.Data.Codes;

/// <summary>The codebooks that the programmes share. Labels are understood in English, French, Spanish and Portuguese.</summary>
internal static class Codebooks
{
    public const int No = 0;
    public const int Yes = 1;
    public const int Unknown = -2;

    /// <summary>
    /// The meaning of a code that does not belong in the codebook, which suggests that the column is not what its name says.
    /// </summary>
    public const int Invalid = -3;

    public static readonly Codebook Sexes = new(
        code =>
            code switch
            {
                1 => (int)Sex.Male,
                2 => (int)Sex.Female,
                _ => (int)Sex.Unknown,
            },
        label =>
            LabelText.Has(label, "female", "f", "girl", "daughter", "féminin", "feminin", "fille", "femenino", "feminino", "mujer", "niña")
                ? (int)Sex.Female
            : LabelText.Has(label, "male", "m", "boy", "son", "masculin", "garçon", "garcon", "masculino", "hombre", "niño") ? (int)Sex.Male
            : null
    )
    {
        Unknown = (int)Sex.Unknown,
    };

    /// <summary>Whether the child is alive. No is 0 in the DHS and 2 in the MICS.</summary>
    public static readonly Codebook Survival = new(
        code =>
            code switch
            {
                1 => Yes,
                0 or 2 => No,
                _ => Unknown,
            },
        label =>
            LabelText.IsNoAnswer(label) || LabelText.Has(label, "niu") ? Unknown
            : LabelText.Has(label, "no", "non", "não", "nao", "not", "dead", "died", "false") ? No
            : LabelText.Has(label, "yes", "oui", "si", "sí", "sim", "alive", "living", "true") ? Yes
            : null
    );

    /// <summary>The age at death in months, or one of the codes of <see cref="Histories"/>.</summary>
    public static readonly Codebook MonthsAtDeath = new(
        code => code is >= 0 and < 997 ? (int)code : Histories.UnknownAge,
        label =>
            LabelText.IsNoAnswer(label) ? Histories.UnknownAge
            : LabelText.Has(label, "alive", "living", "no", "niu") ? Histories.Alive
            : DeathAgeGroups.MiddleOf(label)
    );

    /// <summary>The unit of an age at death, as the days in it.</summary>
    public static readonly Codebook DaysInUnit = new(
        code =>
            code switch
            {
                1 => 1,
                2 => 30,
                3 => 360,
                _ => Unknown,
            },
        label =>
            LabelText.Has(label, "days", "day", "jours", "días", "dias") ? 1
            : LabelText.Has(label, "months", "month", "mois", "meses") ? 30
            : LabelText.Has(label, "years", "year", "années", "annees", "ans", "años", "anos") ? 360
            : null
    );

    /// <summary>Whether a pregnancy ended in a live birth.</summary>
    public static readonly Codebook LiveBirth = new(
        code => code == 1 ? Yes : No,
        label =>
            LabelText.Has(label, "non live", "dead", "stillbirth", "still birth", "miscarriage", "abortion", "ectopic", "current") ? No
            : LabelText.Has(label, "live", "alive", "livebirth") ? Yes
            : null
    );

    /// <summary>Whether the sample is of ever-married women.</summary>
    public static readonly Codebook SampleFlag = new(
        code =>
            code switch
            {
                0 => No,
                1 => Yes,
                _ => Unknown,
            },
        label =>
            LabelText.Has(label, "ever", "evermarried") ? Yes
            : LabelText.Has(label, "all") ? No
            : null
    );

    /// <summary>Whether she has ever been in a union.</summary>
    public static Codebook UnionStatus(double[] never, double[] ever) =>
        new(
            code =>
                never.Contains(code) ? No
                : ever.Contains(code) ? Yes
                : code is 7 or 8 or 9 or 97 or 98 or 99 ? Unknown
                : Invalid,
            label =>
                LabelText.IsNoAnswer(label) ? Unknown
                : LabelText.Has(label, "never", "single", "unconsummated", "jamais", "célibataire", "nunca", "soltera") ? No
                : LabelText.Has(label, "currently", "formerly", "ever", "married", "living", "widowed", "divorced", "separated", "deserted")
                || LabelText.Has(label, "actuellement", "mariée", "anciennement", "actualmente", "casada", "anteriormente")
                    ? Yes
                : null
        );
}
