# Only reads the columns that `quintum ppr FILE --by v024` needs, on all cores.
# usage: Rscript fread.R FILE
library(data.table)
setDTthreads(0)
columns <- c("caseid", "v000", "v005", "v008", "v011", "v020", "v021", "v022", "v024", "v201", sprintf("b3_%02d", 1:20))
women <- fread(commandArgs(trailingOnly = TRUE), select = columns, showProgress = FALSE)
stopifnot(ncol(women) == length(columns))
