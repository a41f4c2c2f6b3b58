\name{plot.quintum_result}
\alias{plot.quintum_result}
\title{Plot a result}
\description{
Draws one measure with its 95\% intervals, in a colour for each group. A flagged estimate is hollow, and one that the program's own tables
withhold, such as one of under 25 cases, is not drawn. For the program's own chart, give a method \code{output = "chart.svg"}.
}
\usage{
\method{plot}{quintum_result}(x, measure = NULL, ...)
}
\arguments{
  \item{x}{What a method returned, or some of its rows.}
  \item{measure}{A value of the column \code{measure}. The default is the hazard ratio, else the ratio, else the commonest measure.}
  \item{...}{Passed to \code{\link[graphics]{plot.default}}, such as \code{ylim} or \code{main}.}
}
\value{\code{x}, invisibly.}
\examples{
if (nzchar(Sys.getenv("QUINTUM", Sys.which("quintum")))) {
  plot(ppr(example = TRUE, by = "residence"))
}
}
