using Quintum.Results;
using Quintum.Studies;

namespace Quintum.Reporting;

/// <summary>The report's account of the methods that it used, with their sources.</summary>
internal sealed class MethodsText(Findings findings)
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
            + "(2013), Timæus and Moultrie (2020).",
    ];

    private const string DirectRates = "Direct rates follow the DHS: births over woman-years in each age group, with every child counted.";

    private readonly FullAnalysisOptions _options = findings.Analysis.Options;
    private readonly DesignText _design = new(findings);

    public Block?[] OfEveryMethod() =>
        [
            "Spells. A spell runs in whole months from a birth, a union or the woman's own birth to the next event or the interview. An "
                + $"event counts within {_options.Horizon} months; first unions by age 35 and first births by age 40. Parities from "
                + $"{_options.MaxParity} on are pooled, and children born in one month count "
                + (_options.Twins == Twins.Together ? "as one delivery." : "separately."),
            Headed(
                "Ratios",
                "A period ratio is one minus the product, over months of duration, of the shares who do not progress, among the spells at "
                    + "risk in the period (Feeney and Yu 1987).",
                findings[Topic.PeriodRatios]!.Rows(Measure.Tfr).Length == 0
                    ? null
                    : "Total fertility is the first-birth ratio times 1 + p1 + p1 p2 + …, to 20 terms.",
                If(Topic.RecentIntervals, "The period life tables use the same shares."),
                If(Topic.Intervals, "The life tables of all years are actuarial (Kafle 2016)."),
                If(Topic.Moments, "The method of moments uses the mean closed and open intervals (Narayan and Pandey 2021)."),
                If(Topic.Hazard, "The hazard model has a rate that is constant between knots (Biswas and Jain)."),
                If(Topic.Rates, DirectRates)
            ),
            Headed(
                "Trend",
                If(Topic.SyntheticTrend, "Synthetic ratios follow Bharti, Kumar and Singh (2019), in periods of three years."),
                If(
                    Topic.ModelTrend,
                    "The model fits Poisson rates of first births by age and period, and of later births by age, duration, parity and "
                        + "period, and carries a cohort through each period's rates (after Retherford and others 2013; Timæus and Moultrie "
                        + "2020). The change is split by Shapley's rule."
                ),
                If(Topic.Tempo, "The adjustment for timing is that of Bongaarts and Feeney (1998), and counts every child.")
            ),
            Headed(
                "Family size and determinants",
                If(Topic.Stopping, "The stopping distribution follows Tiwari and Mishra (2023)."),
                If(Topic.ParityTable, "The parity table follows Biswas and Jain."),
                If(Topic.Cox, "Hazard ratios come from Cox's partial likelihood, with Efron's rule for ties.")
            ),
            _design.Weights(),
            _design.Errors(),
            new Bullets(ListKind.References, References),
        ];

    public Block?[] OfRates() => [DirectRates, _design.Weights(), _design.Errors()];

    public Block?[] OfCensus() =>
        [
            "A ratio is the share of women with at least one more child among those with at least a given number. Every child counts. A "
                + "number above two thirds of the years from age 7 to the start of the age group counts as not stated.",
            findings[Topic.Cohorts]!.Rows(Measure.ProjectedPpr).Length == 0
                ? null
                : new Paragraph(
                    "The projection adds to each cohort the births of each order that last year's rates would give it in the rest of its "
                        + "life (Brass 1985; Moultrie and Zaba 2013)."
                ),
            _design.Weights(),
            _design.Errors(),
        ];

    /// <summary>Null if there is nothing to say under the heading.</summary>
    private static Paragraph? Headed(string heading, params string?[] sentences) =>
        string.Join(" ", sentences.OfType<string>()) is [_, ..] text ? new Paragraph($"{heading}. {text}") : null;

    private string? If(Topic topic, string sentence) => findings.Has(topic) ? sentence : null;
}
