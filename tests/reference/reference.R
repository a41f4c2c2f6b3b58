# Computes reference values for simulated surveys with survival and survey, from the definitions in docs/formulas.md.
# Quintum only draws the women; none of its spells or estimates is read. RReferenceTests compares it with the results.
#
#   Rscript tests/reference/reference.R PROGRAM            writes the three files in tests/reference/results
#   Rscript tests/reference/reference.R PROGRAM --check    fails unless those files hold what it computes now

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0 || !all(arguments[-1] == "--check")) stop("Usage: Rscript reference.R PROGRAM [--check]")
folder <- dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
for (script in c("histories.R", "estimators.R", "design.R")) source(file.path(folder, script))
options(warn = 2)

surveys <- data.frame(
  survey = c("steady", "falling"),
  options = c("--seed 11 --women 1500 --clusters 24 --decline 0", "--seed 12 --women 2400 --clusters 32 --decline 1")
)
paths <- file.path(tempdir(), paste0(surveys$survey, ".csv"))
for (i in seq_along(paths)) stopifnot(system2(arguments[1], c("simulate", surveys$options[i], "-o", shQuote(paths[i]))) == 0)
surveys$sha256 <- substring(system2("sha256sum", shQuote(paths), stdout = TRUE), 1, 64)
steady <- read_survey(paths[1])
falling <- read_survey(paths[2])

# A case is a command of Quintum's and the values that it should give.
cases <- NULL
values <- NULL
add <- function(case, survey, command, rows) {
  cases <<- rbind(cases, data.frame(case, survey, command))
  values <<- rbind(values, cbind(case, rows))
}
each <- function(items, f) do.call(rbind, lapply(items, f))
whole <- function(survey, estimator, ...) jackknife(design_of(survey$women), estimator, ...)
by_residence <- function(survey, estimator) {
  rbind(whole(survey, estimator, "all"), each(1:2, function(code) whole(survey, estimator, code, survey$women$v025 == code)))
}

steady_recent <- in_window(steady$spells, 60)
falling_recent <- in_window(falling$spells, 60)
late <- in_years(falling$spells, 2015, 2019)
early <- in_years(falling$spells, 2010, 2014)

add("ppr", "steady", "ppr", whole(steady, function(w) with_totals(ratios_of(steady_recent, w))))
add("ppr-groups", "falling", "ppr --by v025", by_residence(falling, function(w) with_totals(ratios_of(falling_recent, w))))
under_35 <- during(early, early$start, early$mother_born + 35 * 12 - 1)
add("ppr-years", "falling", "ppr --years 2010-2014 --max-age 35", whole(falling, function(w) {
  with_totals(ratios_of(under_35, w), "2010-2014")
}))

add("actuarial", "steady", "intervals", whole(steady, function(w) life_tables(steady$spells, w, actuarial = TRUE)))
add("kaplan-meier", "falling", "intervals --method km", whole(falling, function(w) life_tables(falling$spells, w, actuarial = FALSE)))
add("period-table", "falling", "intervals --window 60", whole(falling, function(w) life_tables(falling_recent, w, actuarial = FALSE)))

add("rates", "falling", "rates --full --by v025", by_residence(falling, function(w) direct_rates(falling, w, 36)))
unstratified <- survey::svydesign(ids = ~v021, weights = ~weight, data = steady$women)
add("rates-jk1", "steady", "rates --full --window 60 --variance jk1", jackknife(unstratified, function(w) direct_rates(steady, w, 60)))

add("births", "steady", "births", whole(steady, function(w) recent_births(steady, w)))
age_group <- (falling$women$v008 - falling$women$v011) %/% 60 - 2
add("cohorts", "falling", "cohorts", each(5:7, function(group) {
  whole(falling, function(w) cohort_ratios(falling, w), age_groups[group], age_group == group)
}))

add("trend", "steady", "trend --years 2018-2019", each(2018:2019, function(year) {
  whole(steady, function(w) synthetic_ratios(steady$spells, w, year))
}))
add("trend-pooled", "falling", "trend --years 2011-2019 --step 3", each(c(2011, 2014, 2017), function(year) {
  whole(falling, function(w) synthetic_ratios(falling$spells, w, year + 0:2))
}))

add("moments", "steady", "moments", each(c("M-1", later_transitions), function(transition) {
  whole(steady, function(w) interval_moments(steady$spells, w, transition))
}))

add("stopping", "steady", "stopping", whole(steady, function(w) stopping_shares(ratios_of(steady_recent, w))))
add("stopping-marriage", "falling", "stopping --chain marriage", whole(falling, function(w) {
  stopping_shares(ratios_of(falling_recent, w), from_marriage = TRUE)
}))
add("stopping-change", "falling", "stopping --years 2015-2019 --against-years 2010-2014", whole(falling, function(w) {
  stopping_change(ratios_of(late, w), ratios_of(early, w), "2015-2019")
}))

# A difference is taken within each replicate, and has the degrees of freedom of the group that has fewer.
for (variable in c("v025", "v106")) {
  codes <- sort(unique(falling$women[[variable]]))[1:2]
  members <- lapply(codes, function(code) falling$women[[variable]] == code)
  difference <- function(w) {
    fertility_difference(ratios_of(falling_recent, w * members[[2]]), ratios_of(falling_recent, w * members[[1]]), codes[1])
  }
  fewer <- min(sapply(members, function(kept) survey::degf(design_of(falling$women)[kept, ])))
  rows <- whole(falling, difference, codes[2], degrees_of_freedom = fewer)
  add(paste0("difference-", variable), "falling", paste("decompose --by", variable), rows)
}

terms <- c(v025 = "factor(v025)", v106 = "factor(v106)", age = "age")
for (ties in c("efron", "breslow")) {
  command <- paste("cox --covariates v025,v106,age --transition M-1,1-2,2-3 --ties", ties)
  add(paste0("cox-", ties), "falling", command, each(c("M-1", "1-2", "2-3"), function(transition) {
    cox_model(falling, falling$spells, transition, terms, ties)
  }))
}
terms <- c(v024 = "factor(v024)", sons = "sons", "previous-interval" = "previous_interval", "child-died" = "died")
command <- "cox --covariates v024,sons,previous-interval,child-died --transition 2-3,3-4 --window 120"
add("cox-period", "steady", command, each(c("2-3", "3-4"), function(transition) {
  cox_model(steady, in_window(steady$spells, 120), transition, terms, "efron")
}))

numbers <- c("estimate", "se", "lower", "upper")
values[numbers] <- signif(round(values[numbers], 14), 12)
results <- list(surveys = surveys, cases = cases, values = values)
for (name in names(results)) {
  committed <- file.path(folder, "results", paste0(name, ".csv"))
  written <- if ("--check" %in% arguments) tempfile() else committed
  write.csv(results[[name]], written, row.names = FALSE, na = "", quote = name == "cases")

  # Another machine's arithmetic may differ in the last digits, so numbers are compared as numbers.
  now <- read.csv(written)
  before <- read.csv(committed)
  is_number <- names(now) %in% numbers
  same <- identical(now[!is_number], before[!is_number]) && identical(is.na(now), is.na(before)) &&
    all(abs(as.matrix(now[is_number]) - as.matrix(before[is_number])) <= 1e-10 * pmax(1, abs(as.matrix(now[is_number]))), na.rm = TRUE)
  if (!same) stop(committed, " is not what this script computes. Run it without --check, and read the differences.")
}
cat(nrow(values), "reference estimates in", nrow(cases), "cases.\n")
