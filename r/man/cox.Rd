% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{cox}
\alias{cox}
\title{Proportional hazards for each transition}
\description{What goes with a sooner birth? Proportional hazards for each transition.}
\usage{
cox(x = NULL, by = NULL, ..., covariates = NULL, reference = NULL, ties = NULL,
  adjusted = NULL, transition = NULL, horizon = NULL, max_parity = NULL, twins = NULL,
  window = NULL, years = NULL, max_age = NULL, where = NULL, groups = NULL, variance = NULL,
  output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{covariates}{Variables (c.NAME for a number, A#B for an interaction), and age (at the spell's start), sons, living-sons, last-sex, previous-interval, child-died, period.}
  \item{reference}{The reference level, if not the lowest code. A named vector: VAR=LEVEL.}
  \item{ties}{The rule for ties: Efron's, as in R, or Breslow's, as in Stata (default efron). One of efron, breslow.}
  \item{adjusted}{Give adjusted ratios, medians and totals for each level of this covariate.}
  \item{transition}{Only these, as in B-M,M-1,0-1,2-3,7+.}
  \item{horizon}{Months within which the next birth counts (default 120).}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{window}{The period as months before each interview.}
  \item{years}{The period as calendar years. As in 2010:2014.}
  \item{max_age}{Count only the time before this birthday.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{coefficient}, \code{hazard_ratio}, \code{reference}, \code{wald_chi_square}, \code{proportionality_chi_square} (number); \code{p_value}, \code{wald_p_value}, \code{proportionality_p_value}, \code{ppr} (share); \code{spells}, \code{events}, \code{wald_df}, \code{proportionality_df} (count); \code{median} (months); \code{tfr}, \code{tmfr}, \code{tfr_marriage} (children per woman).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- cox(example = TRUE,
    covariates = "v025,v106,age")
  plot(result)
}
}
