% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{inspect}
\alias{inspect}
\title{What was recognised in a file, its data quality, and its variables}
\description{What was recognised in a file, its data quality, and its variables.}
\usage{
inspect(x = NULL, find = NULL, ..., table = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{find}{List the variables with this text in their name or label.}
  \item{table}{Use a published table in place of a survey. A path or a data frame.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per estimate: \code{survey}, the groups, \code{period}, \code{transition}, \code{measure}, \code{at}, \code{estimate}, \code{se}, the 95\% interval as \code{lower} and \code{upper}, the unweighted \code{n}, and \code{flag}. It holds even the estimates that the program's tables withhold, so read \code{flag} before you quote one.
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- inspect(example = TRUE)
  head(result)
}
}
