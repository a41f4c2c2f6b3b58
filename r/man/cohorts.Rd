% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{cohorts}
\alias{cohorts}
\title{Ratios of age groups from children ever born, for censuses too}
\description{What does a census say, with no histories? Ratios of age groups from children ever born, for censuses too.}
\usage{
cohorts(x = NULL, by = NULL, ..., table = NULL, max_parity = NULL, el_badry = FALSE,
  project = FALSE, where = NULL, groups = NULL, variance = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Estimate for each group too: a column, NAME:20:30 to cut a number, or residence, education, region, wealth, birth-cohort, age and age-group (at interview), age-at-start (of a spell).}
  \item{table}{Use a published table in place of a survey. A path or a data frame.}
  \item{max_parity}{Pool transitions and shares from this parity on (default 7).}
  \item{el_badry}{Count as childless those women without a stated number whom el-Badry's correction finds to be so. TRUE or FALSE.}
  \item{project}{Add the ratios that women of 20 to 44 would end with at last year's rates. TRUE or FALSE.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{variance}{Sampling errors: from clusters within strata, as in DHS reports, or none (default jackknife). One of jackknife, jk1, none.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
Measures: \code{ppr}, \code{share}, \code{projected_ppr}, \code{projected_part}, \code{not_stated} (share); \code{mean} (children per woman).
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- cohorts(example = TRUE,
    project = TRUE)
  plot(result)
}
}
