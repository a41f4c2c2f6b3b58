% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{rates}
\alias{rates}
\title{Direct age-specific and total fertility rates, as in DHS reports}
\description{What is the usual fertility rate? Direct age-specific and total fertility rates, as in DHS reports.}
\usage{
rates(x = NULL, by = NULL, ..., window = NULL, years = NULL, periods = NULL, step = NULL,
  age_step = NULL, full = FALSE, where = NULL, groups = NULL, variance = NULL,
  output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{window}{The period as months before each interview (default 36).}
  \item{years}{The period as calendar years. As in 2010:2014.}
  \item{periods}{Give this many windows, going back from the interview.}
  \item{step}{Split the calendar years into periods of this length.}
  \item{age_step}{The width of the age groups: 5, or 1 for single ages (default 5).}
  \item{full}{Add births, woman-years, the general fertility rate, the mean age and design effects. TRUE or FALSE.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{asfr}, \code{gfr} (births per woman-year); \code{tfr} (children per woman); \code{births}, \code{woman_years}, \code{unweighted_woman_years} (count); \code{mean_age_years} (years); \code{deft} (number).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- rates(example = TRUE,
    by = "v025",
    variance = "jk1")
  plot(result)
}
}
