% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{tempo}
\alias{tempo}
\title{Total fertility by birth order, adjusted for changes in the timing of births}
\description{Is fertility lower, or only later? Total fertility by birth order, adjusted for changes in the timing of births.}
\usage{
tempo(x = NULL, by = NULL, ..., table = NULL, years = NULL, step = NULL, max_age = NULL,
  splice = FALSE, where = NULL, groups = NULL, variance = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{table}{Use a published table in place of a survey. A path or a data frame.}
  \item{years}{The calendar years, if not the three periods before the survey. As in 2010:2014.}
  \item{step}{Years in each period (default 3).}
  \item{max_age}{The rates run from age 15 to below this age (default 40).}
  \item{splice}{One series from several surveys, each period from the first survey after it. TRUE or FALSE.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{tfr}, \code{adjusted_tfr} (children per woman); \code{mean_age_years} (years).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- tempo(example = TRUE)
  plot(result)
}
}
