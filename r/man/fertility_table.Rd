% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{fertility_table}
\alias{fertility_table}
\title{Total fertility and ratios from rates by age and parity, as in the Human Fertility Database}
\description{What do registers' conditional rates imply? Total fertility and ratios from rates by age and parity, as in the Human Fertility Database.}
\usage{
fertility_table(x = NULL, by = NULL, ..., table = NULL, window = NULL, years = NULL, where = NULL,
  groups = NULL, variance = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{table}{Use a published table in place of a survey. A path or a data frame.}
  \item{window}{The period as months before each interview (default 60).}
  \item{years}{The period as calendar years, or the years to take from a table. As in 2010:2014.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{patfr} (children per woman); \code{ppr} (share).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- fertility_table(example = TRUE,
    by = "v025")
  plot(result)
}
}
