using System.Diagnostics.CodeAnalysis;

namespace Quintum;

/// <summary>The values of <see cref="Estimate.Measure"/>.</summary>
public static partial class Measure
{
    /// <summary>A parity progression ratio.</summary>
    public const string Ppr = "ppr";

    /// <summary>Total fertility per woman.</summary>
    public const string Tfr = "tfr";

    /// <summary>Total fertility per woman who enters a union.</summary>
    public const string Tmfr = "tmfr";

    /// <summary>Total fertility through union, which leaves out births to unmarried women.</summary>
    public const string TfrMarriage = "tfr_marriage";

    /// <summary>The share who have had the event by a duration.</summary>
    public const string Progressed = "progressed";

    /// <summary>A median interval or age.</summary>
    public const string Median = "median";

    /// <summary>The trimean of the intervals that close within five years.</summary>
    public const string Trimean = "trimean";

    /// <summary>The weight of the spells at risk in a month.</summary>
    public const string AtRisk = "at_risk";

    /// <summary>The events in a month or a model.</summary>
    public const string Events = "events";

    /// <summary>The weight of the spells that are open in a month.</summary>
    public const string Censored = "censored";

    /// <summary>The chance of the event in a month.</summary>
    public const string Q = "q";

    /// <summary>Births per woman-year at an age.</summary>
    public const string Asfr = "asfr";

    /// <summary>The mean closed interval.</summary>
    public const string ClosedMean = "closed_mean";

    /// <summary>The mean square of closed intervals.</summary>
    public const string ClosedSquare = "closed_square";

    /// <summary>The mean open interval.</summary>
    public const string OpenMean = "open_mean";

    /// <summary>The mean time from the last birth to age 45, among women who stopped.</summary>
    public const string StoppedMean = "stopped_mean";

    /// <summary>The mean square of the time from the last birth to age 45.</summary>
    public const string StoppedSquare = "stopped_square";

    /// <summary>The instantaneous ratio.</summary>
    public const string Ippr = "ippr";

    /// <summary>The share of women who stop at a parity.</summary>
    public const string Stopped = "stopped";

    /// <summary>The share of women who never enter a union.</summary>
    public const string NeverMarried = "never_married";

    /// <summary>The percentage with at most three children.</summary>
    public const string Pr1 = "pr1";

    /// <summary>The mean number of children, with 8 for 7 or more.</summary>
    public const string Pr2 = "pr2";

    /// <summary>The change in a share since the date compared with.</summary>
    public const string Change = "change";

    /// <summary>Coale and Demeny's predictor of total fertility.</summary>
    public const string P3SquaredOverP2 = "p3_squared_over_p2";

    /// <summary><see cref="P3SquaredOverP2"/> with age groups five years older.</summary>
    public const string P4SquaredOverP3 = "p4_squared_over_p3";

    /// <summary>The share of mothers with an open interval of 60 months or more.</summary>
    public const string Open60 = "open_60";

    /// <summary>The total fertility that a prediction is compared with.</summary>
    public const string ObservedTfr = "observed_tfr";

    /// <summary>A prediction less the observed rate, in per cent of the prediction.</summary>
    public const string PercentDifference = "percent_difference";

    /// <summary>The intercept of a fitted line.</summary>
    public const string Intercept = "intercept";

    /// <summary>The slope of a fitted line.</summary>
    public const string Slope = "slope";

    /// <summary>The share of variance that a fitted line explains.</summary>
    public const string RSquared = "r_squared";

    /// <summary>A fitted line's root mean square error when each population is predicted from the others.</summary>
    public const string LooRmse = "loo_rmse";

    /// <summary>A duration at which the hazard may change.</summary>
    public const string Knot = "knot";

    /// <summary>The hazard between two knots.</summary>
    public const string Hazard = "hazard";

    /// <summary>The mean of the closed intervals.</summary>
    public const string ObservedMean = "observed_mean";

    /// <summary>The standard deviation of the closed intervals.</summary>
    public const string ObservedSd = "observed_sd";

    /// <summary>A mean: of a fitted distribution, or of children ever born.</summary>
    public const string Mean = "mean";

    /// <summary>The standard deviation of a fitted distribution.</summary>
    public const string Sd = "sd";

    /// <summary>The chance of the next birth, by age on entering the parity.</summary>
    public const string Progression = "progression";

    /// <summary>The hazard in a bin of a table.</summary>
    public const string ActuarialHazard = "actuarial_hazard";

    /// <summary>The share in a component or a class.</summary>
    public const string Share = "share";

    /// <summary>The shape of a gamma distribution.</summary>
    public const string Shape = "shape";

    /// <summary>The scale of a gamma distribution.</summary>
    public const string Scale = "scale";

    /// <summary>The mean of a mixture.</summary>
    public const string OverallMean = "overall_mean";

    /// <summary>The log-likelihood of a fit.</summary>
    public const string LogLikelihood = "log_likelihood";

    /// <summary>Pearson's χ² of a fit.</summary>
    public const string ChiSquare = "chi_square";

    /// <summary>The count in a bin.</summary>
    public const string Observed = "observed";

    /// <summary>The count that a fit expects in a bin.</summary>
    public const string Expected = "expected";

    /// <summary>The women per 1,000 who reach a parity.</summary>
    public const string Lx = "lx";

    /// <summary>The women per 1,000 who stop at a parity.</summary>
    public const string Dx = "dx";

    /// <summary>The mean of adjacent <c>lx</c>.</summary>
    public const string L = "L";

    /// <summary>The sum of <c>L</c> from a parity on.</summary>
    public const string T = "T";

    /// <summary><c>T</c> over <c>lx</c>.</summary>
    [SuppressMessage("Naming", "CA1711", Justification = "It is the column's name in every life table.")]
    public const string Ex = "ex";

    /// <summary>The logarithm of a hazard ratio.</summary>
    public const string Coefficient = "coefficient";

    /// <summary>A hazard ratio.</summary>
    public const string HazardRatio = "hazard_ratio";

    /// <summary>The p-value of one term.</summary>
    public const string PValue = "p_value";

    /// <summary>Marks the reference level.</summary>
    public const string Reference = "reference";

    /// <summary>The unweighted spells at a level.</summary>
    public const string Spells = "spells";

    /// <summary>The Wald statistic of a variable's terms.</summary>
    public const string WaldChiSquare = "wald_chi_square";

    /// <summary>The number of terms in the Wald test.</summary>
    public const string WaldDf = "wald_df";

    /// <summary>The p-value of the Wald test.</summary>
    public const string WaldPValue = "wald_p_value";

    /// <summary>The score statistic of effects that change with duration.</summary>
    public const string ProportionalityChiSquare = "proportionality_chi_square";

    /// <summary>The number of terms in the test of proportionality.</summary>
    public const string ProportionalityDf = "proportionality_df";

    /// <summary>The p-value of the test of proportionality.</summary>
    public const string ProportionalityPValue = "proportionality_p_value";

    /// <summary>One estimate less another.</summary>
    public const string Difference = "difference";

    /// <summary>A transition's part of a difference in total fertility.</summary>
    public const string Contribution = "contribution";

    /// <summary>A number of births.</summary>
    public const string Births = "births";

    /// <summary>100 × a year's births over the mean of the years beside it.</summary>
    public const string BirthRatio = "birth_ratio";

    /// <summary>Boys born per 100 girls.</summary>
    public const string SexRatio = "sex_ratio";

    /// <summary>The intervals under 7 months.</summary>
    public const string ShortIntervals = "short_intervals";

    /// <summary>The births before the mother's tenth birthday.</summary>
    public const string BirthsBefore10 = "births_before_10";

    /// <summary>The first births before any union.</summary>
    public const string BirthsBeforeUnion = "births_before_union";

    /// <summary>The histories that disagree with the count of children.</summary>
    public const string DisagreeingHistories = "disagreeing_histories";

    /// <summary>The mean age of childbearing, in years.</summary>
    public const string MeanAgeYears = "mean_age_years";
}
