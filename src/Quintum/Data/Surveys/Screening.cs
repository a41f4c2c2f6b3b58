namespace Quintum.Data;

/// <summary>Why a record is left out. The reasons from <see cref="RepeatedId"/> on are faults in the data.</summary>
internal enum Omission : byte
{
    None,
    NotInterviewed,
    NoLiveBirth,
    ZeroWeight,
    RepeatedId,
    RowsDisagree,
    NoMonth,
    NoMonthFits,
    NoInterviewDate,
    NoOwnBirthDate,
    ImpossibleAge,
    NoChildBirthDate,
    BirthAfterInterview,
    BirthBeforeHerOwn,
    TooManyBirths,
    CutHistory,
    ClusterWithoutBirths,
    ImpossibleUnion,
    BadWeight,
    NoCluster,
    NoStratum,
}

/// <summary>Leaves out the women whose histories are impossible, and counts them by reason.</summary>
internal static class Screening
{
    private const double MostFaulty = 0.05;

    /// <summary>Finds the usable women and sorts their births. <paramref name="omitted"/> holds the reasons found in reading.</summary>
    public static (int[] Kept, LeftOut[] LeftOut) Screen(
        string name,
        Histories women,
        Omission[] omitted,
        Func<int, string> placeOf,
        bool allowInvalid
    )
    {
        Work.Ranges(women.Count, 1 << 16, (from, to) =>
        {
            for (int woman = from; woman < to; woman++)
            {
                if (omitted[woman] == Omission.None && (omitted[woman] = Check(women, woman)) == Omission.None)
                    women.SortBirths(woman);
            }
        });

        var reasons = Enum.GetValues<Omission>()
            .Skip(1)
            .Select(reason => (Reason: reason, Count: omitted.AsSpan().Count(reason)))
            .Where(found => found.Count > 0)
            .ToArray();
        LeftOut[] leftOut = [.. reasons.Select(r => new LeftOut(Describe(r.Reason), r.Count, placeOf(Array.IndexOf(omitted, r.Reason))))];
        int faulty = reasons.Where(r => r.Reason >= Omission.RepeatedId).Sum(r => r.Count);
        int[] kept = Keys.Upto(women.Count);
        if (reasons.Length > 0)
            kept = Array.FindAll(kept, woman => omitted[woman] == Omission.None);

        string causes = string.Join("; ", leftOut.Select(l => Invariant($"{l.Count:N0} {l.Reason} (first at {l.FirstPlace})")));
        if (women.Count == 0)
            throw new BadDataException($"{name}: there are no women in it.");
        string remedy = Remedy(reasons.FirstOrDefault(r => r.Reason >= Omission.RepeatedId && r.Count > faulty / 2).Reason);
        if (kept.Length == 0)
            throw new BadDataException($"{name}: no woman has a usable history: {causes}. {remedy}");
        if (!allowInvalid && faulty > MostFaulty * (faulty + kept.Length))
        {
            throw new BadDataException(
                Invariant($"{name}: {faulty:N0} of {Wording.Women(faulty + kept.Length)} ({100.0 * faulty / (faulty + kept.Length):0.0}%) ")
                    + $"have an impossible or incomplete history: {causes}. That is over 5%. {remedy} "
                    + "`AllowInvalid` goes on without these women."
            );
        }
        return (kept, leftOut);
    }

    /// <summary>Advice on the likely cause of the fault that most of the faulty records share.</summary>
    private static string Remedy(Omission commonest) =>
        commonest switch
        {
            Omission.NoMonth => "The dates give only the year, or a code such as 98 for the month; `ImputeMonths` fills the months in.",
            Omission.RepeatedId or Omission.RowsDisagree =>
                "The id does not tell the women apart. Name all its columns with `Map` id=A+B+C, "
                    + "or, if the file holds several surveys, the column that names each with `Map` survey=COLUMN.",
            Omission.NoInterviewDate => "Name the column with `Map` interview=COLUMN, or give one month with `Interview` YYYY-MM.",
            Omission.NoOwnBirthDate => "Her date of birth is empty or a code for unknown. Name a filled column with `Map` born=COLUMN.",
            Omission.NoChildBirthDate =>
                "A child's date is empty before a filled one, or a code from 9997 to 9999, which is read as unknown. "
                    + "If such a code means no birth, leave those cells empty.",
            Omission.ImpossibleAge =>
                "Her birth and the interview are not on one scale: one may be an age or a year, in another calendar, or the columns may be "
                    + "swapped. See `Map` and `Dates`.",
            Omission.BirthAfterInterview or Omission.BirthBeforeHerOwn =>
                "The children's dates are not on the scale of hers: they may be ages, in another calendar, or use a code such as 0 or 99 "
                    + "for no birth, where the cell should be empty. See `Map` and `Dates`.",
            Omission.ImpossibleUnion =>
                "The date of union may be an age, or use a code such as 0 for none, where the cell should be empty; "
                    + "`Map` married=none ignores it.",
            Omission.CutHistory or Omission.ClusterWithoutBirths =>
                "Their histories are incomplete: some of their births are not in the file. Use one with every birth.",
            Omission.BadWeight => "The weight may be for part of the sample only. Name another with `Map` weight=COLUMN.",
            Omission.NoCluster => "Name a filled column with `Map` cluster=COLUMN.",
            Omission.NoStratum => "Name a filled column with `Map` stratum=COLUMN, or do without by `Map` stratum=none.",
            _ => "The columns are probably wrong: see `Describe`, and name the right ones with `Map`.",
        };

    private static Omission Check(Histories women, int woman)
    {
        int born = women.Born[woman];
        int interview = women.Interview[woman];
        int married = women.Married?[woman] ?? Months.None;
        double weight = women.Weight[woman];
        var births = women.Births(woman);
        if (weight == 0)
            return Omission.ZeroWeight;
        if (!Months.IsDate(interview))
            return Omission.NoInterviewDate;
        if (!Months.IsDate(born))
            return Omission.NoOwnBirthDate;
        if ((long)interview - born is < 8 * 12 or > 110 * 12)
            return Omission.ImpossibleAge;
        if (births.Length > Histories.MostBirths)
            return Omission.TooManyBirths;
        foreach (int birth in births)
        {
            if (birth > interview)
                return Omission.BirthAfterInterview;
            if (birth <= born)
                return Months.IsDate(birth) ? Omission.BirthBeforeHerOwn : Omission.NoChildBirthDate;
        }
        if (Months.IsDate(married) && (married > interview || married < born))
            return Omission.ImpossibleUnion;
        if (!(weight is > 1e-100 and < 1e100))
            return Omission.BadWeight;
        if (double.IsNaN(women.Cluster?[woman] ?? 0))
            return Omission.NoCluster;
        return double.IsNaN(women.Stratum?[woman] ?? 0) ? Omission.NoStratum : Omission.None;
    }

    private static string Describe(Omission reason) =>
        reason switch
        {
            Omission.NotInterviewed => "not interviewed",
            Omission.NoLiveBirth => "whose pregnancies had no live birth, since the file lacks the other childless women",
            Omission.NoMonth => "with a date that lacks its month",
            Omission.NoMonthFits => "for whom no imputed month leaves nine between deliveries",
            Omission.ZeroWeight => "with a weight of zero",
            Omission.RepeatedId => "with a missing or repeated id, so that births cannot be matched",
            Omission.RowsDisagree => "whose rows share an id but disagree on her dates",
            Omission.NoInterviewDate => "with a missing date of interview",
            Omission.NoOwnBirthDate => "with a missing date of her own birth",
            Omission.ImpossibleAge => "aged under 8 or over 110 at interview",
            Omission.NoChildBirthDate => "with a missing date of a child's birth",
            Omission.BirthAfterInterview => "with a birth after the interview",
            Omission.BirthBeforeHerOwn => "with a birth before her own",
            Omission.TooManyBirths => $"with over {Histories.MostBirths} births",
            Omission.CutHistory => "with more children ever born than the file has room or rows for",
            Omission.ClusterWithoutBirths => "in a cluster that the file of births lacks",
            Omission.ImpossibleUnion => "with a first union after the interview or before her birth",
            Omission.BadWeight => "with a missing or negative weight",
            Omission.NoCluster => "with a missing cluster",
            _ => "with a missing stratum",
        };
}
