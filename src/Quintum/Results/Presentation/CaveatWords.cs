namespace Quintum.Results;

/// <summary>How each flag is put to a reader: its mark in a table, a few words in a sentence, and its footnote.</summary>
internal static class CaveatWords
{
    public const string PointerToModel = "For past periods, the trend model takes the older ages from later years.";

    private static readonly (Caveats Caveat, string Mark, string Brief, string Footnote)[] All =
    [
        (Caveats.TooFew, "", "under 25 cases", "* in place of a value: under 25 unweighted cases."),
        (Caveats.Few, "", "25 to 49 cases", "Parentheses: 25 to 49 unweighted cases."),
        (Caveats.Gap, "g", "a gap in the data", "g (gap): nobody is at risk over part of the range."),
        (
            Caveats.AgeTruncated,
            "a",
            "lacks the older women",
            "a (age-truncated): no sampled woman was yet 40 in the middle of the period, or 45 for ratios from 3-4 on and what is built "
                + $"on them. Such a change over time is withheld. {PointerToModel}"
        ),
        (Caveats.PartialSample, "p", "cut short by the fieldwork", "p (partial-sample): the fieldwork cut the period short."),
        (Caveats.UnstableTail, "u", "an unstable last ratio", "u (unstable-tail): withheld, because the pooled last ratio is above 0.8."),
        (Caveats.OutOfRange, "x", "impossible or extrapolated", "x (out-of-range): impossible or extrapolated."),
        (Caveats.NotConverged, "n", "no finite fit", "n (not-converged): the fit has no finite maximum."),
        (
            Caveats.Thin,
            "t",
            "under 5 cases at some durations",
            "t (thin): over 0.05 of a ratio comes from durations with under 5 cases at risk, so its error is not to be trusted."
        ),
        (
            Caveats.FewClusters,
            "c",
            "few clusters",
            "c (few-clusters): it rests on few clusters, so errors are uncertain and tests reject too often."
        ),
        (
            Caveats.NotLifetime,
            "l",
            "not a whole life",
            "l (not-lifetime): ratios that stop before age 45 or within 84 months add up to no number of children, so totals are withheld."
        ),
        (
            Caveats.Selected,
            "s",
            "women chosen by the outcome",
            "s (selected): the group was chosen by marriage or motherhood, so this describes no population, and totals are withheld."
        ),
    ];

    public static string Marks(Caveats caveats) => string.Concat(Among(caveats).Select(words => words.Mark));

    public static IEnumerable<string> InBrief(Caveats caveats) => Among(caveats).Select(words => words.Brief);

    /// <summary>The footnotes of the marks that some rows show. A starred value shows no other.</summary>
    public static IEnumerable<string> Footnotes(IEnumerable<Estimate> rows) =>
        Among(rows.Aggregate(Caveats.None, (all, row) => all | (row.Caveats.HasFlag(Caveats.TooFew) ? Caveats.TooFew : row.Caveats)))
            .Select(words => words.Footnote);

    private static IEnumerable<(Caveats Caveat, string Mark, string Brief, string Footnote)> Among(Caveats caveats) =>
        All.Where(words => caveats.HasFlag(words.Caveat));
}
