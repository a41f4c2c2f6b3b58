namespace Quintum.Reporting;

/// <summary>The report's account of its methods, with their sources.</summary>
internal static class MethodsText
{
    private static readonly string[] References =
    [
        "Bharti, Kumar and Singh (2019). Trend of synthetic parity progression ratio of India. Journal of Reliability and "
            + "Statistical Studies.",
        "Biswas and Jain. On a reliability approach to the analysis of interlive birth intervals and parity progression ratios.",
        "Kafle (2016). International Journal of Population Studies 2(2).",
        "Narayan and Pandey (2021). Approaches to study parity progression of fertility. International Population Conference.",
        "Tiwari and Mishra (2023). Estimation of total fertility rate by using stopping behavior of females. Journal of Scientific "
            + "Research 67(3).",
        "Earlier and related work is cited by author and year: Bongaarts and Feeney (1998), Feeney and Yu (1987), Retherford and others "
            + "(2013), Timæus and "
            + "Moultrie (2020).",
    ];

    public static Block[] Blocks(PeriodOptions options) =>
        [
            "Spells. A spell runs in whole months from a birth, a union or the woman's own birth to the next event or the interview. An "
                + $"event counts within {options.Horizon} months; "
                + $"first unions by age 35 and first births by age 40. Parities from {options.MaxParity} on are pooled, and children born "
                + "in one month count "
                + (options.Twins == Twins.Together ? "as one delivery." : "separately.")
                + " All estimates are weighted; counts of cases are not.",
            "Ratios. A period ratio is one minus the product, over months of duration, of the shares who do not progress, among the "
                + "spells at risk in the period (Feeney and Yu 1987). "
                + "Total fertility is the first-birth ratio times 1 + p1 + p1 p2 + …, to 20 terms. The period life tables use the same "
                + "shares, and those "
                + "of all years are actuarial (Kafle "
                + "2016). The method of moments uses the mean closed and open "
                + "intervals (Narayan and Pandey 2021), and the hazard model a rate that is constant between three knots (Biswas and "
                + "Jain). Direct rates follow the DHS.",
            "Trend. Synthetic ratios follow Bharti, Kumar and Singh (2019), in periods of three years. The model fits Poisson rates of "
                + "first births by age and period, and of later births by age, "
                + "duration, parity and period, and carries a cohort through each period's rates (after Retherford and others 2013; "
                + "Timæus and Moultrie 2020). The change is split by Shapley's rule, and the adjustment for timing is that of "
                + "Bongaarts and Feeney (1998).",
            "Family size and determinants. The stopping distribution follows Tiwari and Mishra (2023), and the parity table Biswas and "
                + "Jain. Hazard ratios come from Cox's weighted partial likelihood, "
                + "with Efron's rule for ties.",
            Errors(options),
            new Bullets(ListKind.References, References),
        ];

    public static Block[] OfRates(PeriodOptions options) =>
        ["Direct rates follow the DHS: births over woman-years in each age group, weighted, with every child counted.", Errors(options)];

    public static Block[] OfCensus(PeriodOptions options) =>
        [
            "A ratio is the share of women with at least one more child among those with at least a given number. Every child counts. A "
                + "number above two thirds of the years from age 7 to the start of the age group counts as not stated.",
            "The projection adds to each cohort the births of each order that last year's rates would give it in the rest of its life "
                + "(Brass 1985; Moultrie and Zaba 2013).",
            options.Variance == Variance.None
                ? "Sampling errors were not computed."
                : "Intervals are 95%, from the jackknife over the clusters. They leave out errors of reporting.",
        ];

    private static string Errors(PeriodOptions options) =>
        options.Variance == Variance.None
            ? "Sampling errors were not computed."
            : "Sampling errors. They come from the delete-one-cluster jackknife "
                + $"{(options.Variance == Variance.Jk1 ? "without" : "within")} strata, and for the trend model and proportional hazards "
                + "from linearisation over the same clusters. Intervals are 95%, from Student's t on the group's clusters less its "
                + "strata, on the logit scale for proportions and by Woodruff's "
                + "method for life-table medians. They leave out errors of reporting and of a model's assumptions.";
}
