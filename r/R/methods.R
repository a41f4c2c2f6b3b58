# From the catalogue: dotnet run --project tools/Quintum.Generator

file_options <- c(
  "groups", "births", "dictionary", "table", "against", "against_births", "ages"
)
table_options <- c(
  "table", "groups", "ages"
)
year_options <- c(
  "years", "during", "against_years"
)
pair_options <- c(
  "map", "reference"
)
family_sizes <- c(
  "tfr", "tmfr", "tfr_marriage", "gfr", "share", "mean", "adjusted_tfr", "patfr", "stopped",
  "pr1", "pr2", "change", "observed_tfr", "percent_difference", "T", "ex", "difference",
  "contribution"
)

report <- function(x = NULL, by = NULL, ..., where = NULL, groups = NULL, variance = NULL,
                   covariates = NULL, reference = NULL, horizon = NULL, max_parity = NULL,
                   twins = NULL, window = NULL, years = NULL, max_age = NULL,
                   el_badry = FALSE, output = NULL) {
  run_command("report", x, substitute(x), list(
    by = by, where = where, groups = groups, variance = variance, covariates = covariates,
    reference = reference, horizon = horizon, max_parity = max_parity, twins = twins,
    window = window, years = years, max_age = max_age, el_badry = el_badry, output = output,
    ...
  ))
}

inspect <- function(x = NULL, find = NULL, ..., table = NULL, output = NULL) {
  run_command("inspect", x, substitute(x), list(
    find = find, table = table, output = output, ...
  ))
}

ppr <- function(x = NULL, by = NULL, ..., transition = NULL, horizon = NULL,
                max_parity = NULL, twins = NULL, window = NULL, years = NULL,
                max_age = NULL, where = NULL, groups = NULL, variance = NULL, output = NULL) {
  run_command("ppr", x, substitute(x), list(
    by = by, transition = transition, horizon = horizon, max_parity = max_parity,
    twins = twins, window = window, years = years, max_age = max_age, where = where,
    groups = groups, variance = variance, output = output, ...
  ))
}

intervals <- function(x = NULL, by = NULL, ..., transition = NULL, horizon = NULL,
                      max_parity = NULL, twins = NULL, method = NULL, window = NULL,
                      during = NULL, started_within = NULL, years = NULL, full = FALSE,
                      where = NULL, groups = NULL, variance = NULL, output = NULL) {
  run_command("intervals", x, substitute(x), list(
    by = by, transition = transition, horizon = horizon, max_parity = max_parity,
    twins = twins, method = method, window = window, during = during,
    started_within = started_within, years = years, full = full, where = where,
    groups = groups, variance = variance, output = output, ...
  ))
}

births <- function(x = NULL, by = NULL, ..., transition = NULL, max_parity = NULL,
                   twins = NULL, window = NULL, years = NULL, bands = NULL, where = NULL,
                   groups = NULL, variance = NULL, output = NULL) {
  run_command("births", x, substitute(x), list(
    by = by, transition = transition, max_parity = max_parity, twins = twins,
    window = window, years = years, bands = bands, where = where, groups = groups,
    variance = variance, output = output, ...
  ))
}

rates <- function(x = NULL, by = NULL, ..., window = NULL, years = NULL, periods = NULL,
                  step = NULL, age_step = NULL, full = FALSE, where = NULL, groups = NULL,
                  variance = NULL, output = NULL) {
  run_command("rates", x, substitute(x), list(
    by = by, window = window, years = years, periods = periods, step = step,
    age_step = age_step, full = full, where = where, groups = groups, variance = variance,
    output = output, ...
  ))
}

cohorts <- function(x = NULL, by = NULL, ..., table = NULL, max_parity = NULL,
                    el_badry = FALSE, project = FALSE, where = NULL, groups = NULL,
                    variance = NULL, output = NULL) {
  run_command("cohorts", x, substitute(x), list(
    by = by, table = table, max_parity = max_parity, el_badry = el_badry, project = project,
    where = where, groups = groups, variance = variance, output = output, ...
  ))
}

trend <- function(x = NULL, by = NULL, ..., table = NULL, transition = NULL, horizon = NULL,
                  max_parity = NULL, twins = NULL, method = NULL, years = NULL, step = NULL,
                  smooth = NULL, max_age = NULL, splice = FALSE, pool = FALSE, where = NULL,
                  groups = NULL, variance = NULL, output = NULL) {
  run_command("trend", x, substitute(x), list(
    by = by, table = table, transition = transition, horizon = horizon,
    max_parity = max_parity, twins = twins, method = method, years = years, step = step,
    smooth = smooth, max_age = max_age, splice = splice, pool = pool, where = where,
    groups = groups, variance = variance, output = output, ...
  ))
}

tempo <- function(x = NULL, by = NULL, ..., table = NULL, years = NULL, step = NULL,
                  max_age = NULL, splice = FALSE, where = NULL, groups = NULL,
                  variance = NULL, output = NULL) {
  run_command("tempo", x, substitute(x), list(
    by = by, table = table, years = years, step = step, max_age = max_age, splice = splice,
    where = where, groups = groups, variance = variance, output = output, ...
  ))
}

fertility_table <- function(x = NULL, by = NULL, ..., table = NULL, window = NULL,
                            years = NULL, where = NULL, groups = NULL, variance = NULL,
                            output = NULL) {
  run_command("fertility-table", x, substitute(x), list(
    by = by, table = table, window = window, years = years, where = where, groups = groups,
    variance = variance, output = output, ...
  ))
}

moments <- function(x = NULL, by = NULL, ..., table = NULL, transition = NULL,
                    horizon = NULL, max_parity = NULL, twins = NULL, method = NULL,
                    where = NULL, groups = NULL, variance = NULL, output = NULL) {
  run_command("moments", x, substitute(x), list(
    by = by, table = table, transition = transition, horizon = horizon,
    max_parity = max_parity, twins = twins, method = method, where = where, groups = groups,
    variance = variance, output = output, ...
  ))
}

stopping <- function(x = NULL, by = NULL, ..., table = NULL, horizon = NULL,
                     max_parity = NULL, twins = NULL, window = NULL, years = NULL,
                     max_age = NULL, chain = NULL, against = NULL, against_births = NULL,
                     against_years = NULL, where = NULL, groups = NULL, variance = NULL,
                     output = NULL) {
  run_command("stopping", x, substitute(x), list(
    by = by, table = table, horizon = horizon, max_parity = max_parity, twins = twins,
    window = window, years = years, max_age = max_age, chain = chain, against = against,
    against_births = against_births, against_years = against_years, where = where,
    groups = groups, variance = variance, output = output, ...
  ))
}

indirect <- function(x = NULL, by = NULL, ..., table = NULL, horizon = NULL,
                     max_parity = NULL, twins = NULL, window = NULL, years = NULL,
                     max_age = NULL, chain = NULL, calibration = NULL, fit = FALSE,
                     where = NULL, groups = NULL, variance = NULL, output = NULL) {
  run_command("indirect", x, substitute(x), list(
    by = by, table = table, horizon = horizon, max_parity = max_parity, twins = twins,
    window = window, years = years, max_age = max_age, chain = chain,
    calibration = calibration, fit = fit, where = where, groups = groups,
    variance = variance, output = output, ...
  ))
}

hazard <- function(x = NULL, by = NULL, ..., table = NULL, transition = NULL,
                   horizon = NULL, max_parity = NULL, twins = NULL, knots = NULL,
                   hazards = NULL, closed_only = FALSE, amenorrhoea = NULL, unit = NULL,
                   ages = NULL, where = NULL, groups = NULL, variance = NULL, output = NULL) {
  run_command("hazard", x, substitute(x), list(
    by = by, table = table, transition = transition, horizon = horizon,
    max_parity = max_parity, twins = twins, knots = knots, hazards = hazards,
    closed_only = closed_only, amenorrhoea = amenorrhoea, unit = unit, ages = ages,
    where = where, groups = groups, variance = variance, output = output, ...
  ))
}

amenorrhoea <- function(x = NULL, by = NULL, ..., table = NULL, scale = NULL,
                        duration = NULL, where = NULL, groups = NULL, variance = NULL,
                        output = NULL) {
  run_command("amenorrhoea", x, substitute(x), list(
    by = by, table = table, scale = scale, duration = duration, where = where,
    groups = groups, variance = variance, output = output, ...
  ))
}

parity_table <- function(x = NULL, by = NULL, ..., table = NULL, transition = NULL,
                         horizon = NULL, max_parity = NULL, twins = NULL, window = NULL,
                         years = NULL, max_age = NULL, where = NULL, groups = NULL,
                         variance = NULL, output = NULL) {
  run_command("parity-table", x, substitute(x), list(
    by = by, table = table, transition = transition, horizon = horizon,
    max_parity = max_parity, twins = twins, window = window, years = years,
    max_age = max_age, where = where, groups = groups, variance = variance, output = output,
    ...
  ))
}

cox <- function(x = NULL, by = NULL, ..., covariates = NULL, reference = NULL, ties = NULL,
                adjusted = NULL, transition = NULL, horizon = NULL, max_parity = NULL,
                twins = NULL, window = NULL, years = NULL, max_age = NULL, where = NULL,
                groups = NULL, variance = NULL, output = NULL) {
  run_command("cox", x, substitute(x), list(
    by = by, covariates = covariates, reference = reference, ties = ties,
    adjusted = adjusted, transition = transition, horizon = horizon,
    max_parity = max_parity, twins = twins, window = window, years = years,
    max_age = max_age, where = where, groups = groups, variance = variance, output = output,
    ...
  ))
}

decompose <- function(x = NULL, by = NULL, ..., reference = NULL, against = NULL,
                      against_births = NULL, against_years = NULL, method = NULL,
                      horizon = NULL, max_parity = NULL, twins = NULL, window = NULL,
                      years = NULL, max_age = NULL, where = NULL, groups = NULL,
                      variance = NULL, output = NULL) {
  run_command("decompose", x, substitute(x), list(
    by = by, reference = reference, against = against, against_births = against_births,
    against_years = against_years, method = method, horizon = horizon,
    max_parity = max_parity, twins = twins, window = window, years = years,
    max_age = max_age, where = where, groups = groups, variance = variance, output = output,
    ...
  ))
}

spells <- function(x = NULL, by = NULL, ..., where = NULL, groups = NULL, transition = NULL,
                   max_parity = NULL, twins = NULL, output = NULL) {
  run_command("spells", x, substitute(x), list(
    by = by, where = where, groups = groups, transition = transition,
    max_parity = max_parity, twins = twins, output = output, ...
  ))
}
