# Fails unless every estimate of the baseline is in Quintum's output, within 1e-6.
# usage: Rscript agree.R BASELINE.csv QUINTUM.csv
arguments <- commandArgs(trailingOnly = TRUE)
baseline <- read.csv(arguments[1])
ours <- subset(read.csv(arguments[2]), measure %in% c("ppr", "coefficient"))
ours$at <- if ("v024" %in% names(ours)) ours$v024 else ifelse(ours$measure == "ppr", "all", ours$at)
both <- merge(baseline, ours, by = c("transition", "at"))
stopifnot(nrow(baseline) > 0, nrow(both) == nrow(baseline), max(abs(both$estimate.x - both$estimate.y)) < 1e-6)
cat(nrow(both))
