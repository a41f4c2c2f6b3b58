% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{trend}
\alias{trend}
\title{Ratios and total fertility by calendar year}
\description{How has progression changed? Ratios and total fertility by calendar year.}
\usage{
trend(x = NULL, by = NULL, ..., table = NULL, transition = NULL, horizon = NULL,
  max_parity = NULL, twins = NULL, method = NULL, years = NULL, step = NULL, smooth = NULL,
  max_age = NULL, splice = FALSE, pool = FALSE, where = NULL, groups = NULL,
  variance = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{table}{Use a published table in place of a survey. A path or a data frame.}
  \item{transition}{Only these, as in B-M,M-1,0-1,2-3,7+.}
  \item{horizon}{Months within which the next birth counts (default 120).}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{method}{Each year's own life table, or the age-parity-duration model (default synthetic). One of synthetic, model.}
  \item{years}{The calendar years, if not the 15 before the survey. As in 2010:2014.}
  \item{step}{Years in each period, if not 1, or 3 for the model.}
  \item{smooth}{A centred moving average of N periods.}
  \item{max_age}{Count only the time before this birthday.}
  \item{splice}{One series from several surveys, each year from the first survey after it. TRUE or FALSE.}
  \item{pool}{Fit one model to several surveys of a country. TRUE or FALSE.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{ppr} (share); \code{tfr}, \code{tmfr}, \code{tfr_marriage} (children per woman); \code{median} (months).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- trend(example = TRUE,
    method = "model")
  plot(result)
}
}
