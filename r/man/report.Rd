% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{report}
\alias{report}
\title{The whole analysis, as rows or as a document}
\description{The whole analysis, as rows or as a document.}
\usage{
report(x = NULL, by = NULL, ..., where = NULL, groups = NULL, variance = NULL, covariates = NULL,
  reference = NULL, horizon = NULL, max_parity = NULL, twins = NULL, window = NULL,
  years = NULL, max_age = NULL, el_badry = FALSE, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{covariates}{Variables (c.NAME for a number, A#B for an interaction), and age (at the spell's start), sons, living-sons, last-sex, previous-interval, child-died, period.}
  \item{reference}{The reference level, if not the lowest code. A named vector: VAR=LEVEL.}
  \item{horizon}{Months within which the next birth counts (default 120).}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{window}{The period as months before each interview (default 60).}
  \item{years}{The period as calendar years. As in 2010:2014.}
  \item{max_age}{Count only the time before this birthday.}
  \item{el_badry}{In a census, correct for childless women recorded as not stated. TRUE or FALSE.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- report(example = TRUE)
  head(result)
}
}
