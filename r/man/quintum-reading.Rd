% From the catalogue: dotnet run --project tools/Quintum.Generator
\name{quintum-reading}
\alias{quintum-reading}
\alias{quintum}
\title{How surveys are read}
\description{
Every function runs the quintum program, which it finds through the environment variable \code{QUINTUM} or the \code{PATH}.
Its notes become messages, and its refusals errors of class \code{quintum_error}.

A data frame may have labelled columns and factors.
It goes to the program as a temporary file, which is then removed; a path is faster.
A factor has lost the survey's codes, so name its levels by their labels; numbers are refused.
}
\section{Options of every function}{
\describe{
  \item{example}{Use a simulated survey in place of a file. TRUE or FALSE.}
  \item{births}{A second file with a row per birth (MICS, NSFG, plain); one for each survey. A path or a data frame.}
  \item{map}{Name the column for id, interview, born, married, birth, sex, died, alive, weight, cluster, stratum, factor or survey; in a census age, children, recent or marital; in a table any column that the method asks for. A named vector: ROLE=COLUMN.}
  \item{sample}{Who was sampled (default: by the evidence, which 'inspect' shows). One of all, ever-married, mothers.}
  \item{split}{Take each survey, census or population in a file on its own (default: pool surveys and censuses; refuse a table). TRUE or FALSE.}
  \item{dates}{How dates are written, if the file leaves it open: cmc, dmy, mdy, excel, stata, stata-months or spss.}
  \item{calendar}{gregorian, ethiopian, nepali, nepali-1996 or afghan (default: by v000 and the dates).}
  \item{impute_months}{Fill in each unknown month at random within its year. TRUE or FALSE.}
  \item{interview}{The month of interview, where the file gives none.}
  \item{allow_invalid}{Go on when over 5\% of women have an impossible history; they are still left out. TRUE or FALSE.}
  \item{child_codes}{In a census, how children ever born are coded (default: by the labels and the other columns). One of counts, ipums-usa.}
  \item{last_class}{In a census or a table, whether the highest number of children means that many or more (default: by its label and size). One of open, exact.}
  \item{not_asked}{In a census or a table, what becomes of the women who were not asked for their children (default left-out). One of left-out, childless.}
  \item{encoding}{The code page of text, such as windows-1251.}
  \item{decimal}{The decimal mark, if the file leaves it open. One of point, comma.}
  \item{dictionary}{The .dct of a fixed-width file (default: found beside it).}
  \item{sheet}{The worksheet to read.}
  \item{member}{The file to read from a zip.}
}
}
