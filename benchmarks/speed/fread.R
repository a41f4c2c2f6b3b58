# Only reads the columns that `quintum ppr FILE --by v024` needs, at its fastest: on all cores, and told their types.
# usage: Rscript fread.R FILE
library(data.table)
setDTthreads(0)
numbers <- c("v005", "v008", "v011", "v020", "v021", "v022", "v024", "v201", sprintf("b3_%02d", 1:20))
columns <- list(character = c("caseid", "v000"), integer = numbers)
women <- fread(commandArgs(trailingOnly = TRUE), select = columns, showProgress = FALSE)
stopifnot(ncol(women) == length(unlist(columns)))
