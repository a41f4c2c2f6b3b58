% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{births}
\alias{births}
\title{The births of a period by the interval before them, as in DHS reports, and their sex ratio}
\description{How long were the intervals that ended lately? The births of a period by the interval before them, as in DHS reports, and their sex ratio.}
\usage{
births(x = NULL, by = NULL, ..., transition = NULL, max_parity = NULL, twins = NULL,
  window = NULL, years = NULL, bands = NULL, where = NULL, groups = NULL, variance = NULL,
  output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{transition}{Only these, as in B-M,M-1,0-1,2-3,7+.}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{window}{The period as months up to each interview (default 60).}
  \item{years}{The period as calendar years. As in 2010:2014.}
  \item{bands}{The months at which bands of intervals begin, if not 18,24,36,48,60.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{share} (share); \code{median} (months); \code{sex_ratio} (boys per 100 girls).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- births(example = TRUE,
    by = "v025")
  plot(result)
}
}
