% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{spells}
\alias{spells}
\title{A row per spell, for Stata or R}
\description{A row per spell, for Stata or R.}
\usage{
spells(x = NULL, by = NULL, ..., where = NULL, groups = NULL, transition = NULL,
  max_parity = NULL, twins = NULL, output = NULL)
}
\arguments{
  \item{x}{A survey, as a path or a data frame; or a list of several.}
  \item{by}{Add these variables as columns.}
  \item{where}{Select women, as in 'v025==rural and v106 in (1,2)'; or rows of a table.}
  \item{groups}{A two-column table that derives a variable, such as zone from state. A path or a data frame.}
  \item{transition}{Only these, as in B-M,M-1,0-1,2-3,7+.}
  \item{max_parity}{Pool transitions from this parity on (default 7).}
  \item{twins}{Count children born in one month as one delivery, or each (default together). One of together, separate.}
  \item{output}{Write to a file: .csv, .json, .xlsx, .html, .docx, .tex, .md, .txt, or .svg for the chart. Then the path is returned, in place of the rows.}
  \item{...}{How to read the survey: see \link{quintum-reading}.}
}
\value{
A data frame with a row per spell.
}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  result <- spells(example = TRUE)
  head(result)
}
}
