% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{intervals}
\alias{intervals}
\title{Life tables of birth intervals: quintums, medians and trimeans}
\description{How soon does the next birth come? Life tables of birth intervals: quintums, medians and trimeans.}
\usage{
intervals(x = NULL, by = NULL, ..., transition = NULL, horizon = NULL, max_parity = NULL,
  twins = NULL, method = NULL, window = NULL, during = NULL, started_within = NULL,
  years = NULL, full = FALSE, where = NULL, groups = NULL, variance = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{transition}{Only these, as in B-M,M-1,0-1,2-3,7+.}
  \item{horizon}{Months within which the next birth counts (default 120).}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{method}{Open spells count for half of their last month, or all of it (default actuarial). One of actuarial, km.}
  \item{window}{Give the period life table of this many months before each interview.}
  \item{during}{Give the period life table of these calendar years. As in 2010:2014.}
  \item{started_within}{Keep spells that started at most this long before the interview.}
  \item{years}{Keep spells that started in these years: a true parity cohort. As in 2010:2014.}
  \item{full}{Give every month's row. TRUE or FALSE.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{progressed}, \code{ppr}, \code{q} (share); \code{median}, \code{trimean} (months); \code{tfr}, \code{tmfr}, \code{tfr_marriage} (children per woman); \code{at_risk}, \code{events}, \code{censored} (count).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- intervals(example = TRUE,
    transition = "2-3",
    by = "v106")
  plot(result)
}
}
