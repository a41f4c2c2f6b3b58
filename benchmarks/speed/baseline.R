# What a careful R user runs: haven with col_select, data.table, then survfit or coxph. It gives no design-based errors.
# usage: Rscript baseline.R ppr FILE OUT.csv [BY]   |   Rscript baseline.R cox FILE OUT.csv
suppressPackageStartupMessages({
  library(haven)
  library(data.table)
  library(survival)
})
arguments <- commandArgs(trailingOnly = TRUE)
job <- arguments[1]
extra <- if (job == "cox") c("v025", "v106") else arguments[-(1:3)]
birth_columns <- sprintf("b3_%02d", 1:20)

women <- as.data.table(read_dta(arguments[2], col_select = tidyselect::all_of(c("v005", "v008", "v011", extra, birth_columns))))
for (name in extra) set(women, j = name, value = droplevels(as_factor(women[[name]])))
women <- as.data.table(zap_labels(women))
women[, `:=`(woman = .I, weight = v005 / 1e6)]

# A spell starts at her own birth or at a delivery, and ends at the next delivery or the interview.
deliveries <- unique(melt(women[, c("woman", birth_columns), with = FALSE], id.vars = "woman", value.name = "start", na.rm = TRUE)[, .(woman, start)])
spells <- rbind(women[, .(woman, start = v011)], deliveries)
setkey(spells, woman, start)
spells[, `:=`(parity = rowid(woman) - 1L, end = fifelse(shift(woman, -1L) == woman, shift(start, -1L), NA_real_))]
spells <- women[, c("woman", "weight", "v008", extra), with = FALSE][spells, on = "woman"]
spells[, `:=`(closed = !is.na(end), duration = fcoalesce(end, v008) - start, horizon = fifelse(parity == 0L, 480, 120))]
spells[, transition := c(paste0(0:6, "-", 1:7), "7+")[pmin(parity, 7L) + 1L]]

if (job == "ppr") {
  spells[, `:=`(from = pmax(0, v008 - 60 - start), to = pmin(duration, v008 - 1 - start, horizon - 1))]
  at_risk <- spells[from <= to][, event := closed & duration == to]
  ratio <- function(part) 1 - min(survfit(Surv(from, to + 1, event) ~ 1, data = part, weights = weight, se.fit = FALSE, robust = FALSE)$surv)
  results <- at_risk[, .(at = "all", estimate = ratio(.SD)), by = transition]
  if (length(extra) > 0) results <- rbind(results, at_risk[, .(estimate = ratio(.SD)), by = .(transition, at = as.character(get(extra)))])
} else {
  results <- spells[parity %in% 1:4 & !is.na(v106), {
    model <- coxph(Surv(pmin(duration, 119), closed & duration < 120) ~ v025 + v106, data = .SD, weights = weight, robust = FALSE)
    .(at = sub("^(v\\d+)", "\\1=", names(coef(model))), estimate = unname(coef(model)))
  }, by = transition]
}
fwrite(results, arguments[3])
