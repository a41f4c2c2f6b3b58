# Design-based errors, intervals and tests, from the survey package.

design_of <- function(rows) survey::svydesign(ids = ~v021, strata = ~v022, weights = ~weight, nest = TRUE, data = rows)

table_of <- function(values, se = NA, lower = NA, upper = NA, group = "") {
  keys <- read.table(
    text = names(values), sep = "|", colClasses = "character", col.names = c("period", "transition", "measure", "at")
  )
  data.frame(group, keys, estimate = unname(values), se, lower, upper, row.names = NULL)
}

# 95% intervals: on the logit scale for proportions, on the log scale for a sex ratio (the odds of a boy), and otherwise
# symmetric and cut at 0 unless the measure can be negative.
# A median's is of another kind (Woodruff's), and is left out, as is that of a proportion which is not between 0 and 1.
with_intervals <- function(rows, degrees_of_freedom) {
  is_proportion <- rows$measure %in% c("ppr", "ippr", "progressed", "share", "stopped", "never_married", "pr1")
  whole <- ifelse(rows$measure == "pr1", 100, 1)
  p <- rows$estimate / whole
  p[p < 1e-9 | p > 1 - 1e-9] <- NA
  least <- ifelse(rows$measure %in% c("change", "difference", "contribution", "coefficient"), -Inf, 0)
  limit <- function(level) {
    margin <- qt(level, degrees_of_freedom) * rows$se
    limits <- ifelse(is_proportion, whole * plogis(qlogis(p) + margin / whole / (p * (1 - p))), pmax(least, rows$estimate + margin))
    limits <- ifelse(rows$measure == "sex_ratio", rows$estimate * exp(margin / rows$estimate), limits)
    replace(limits, rows$measure == "median", NA)
  }
  rows$lower <- limit(0.025)
  rows$upper <- limit(0.975)
  rows
}

# Runs an estimator on the women who are `kept`, and again with the weights of each of the design's jackknife replicates.
# An estimate that some replicate lacks gets no error here.
jackknife <- function(design, estimator, group = "", kept = TRUE, degrees_of_freedom = survey::degf(design[kept, ])) {
  replicated <- survey::as.svrepdesign(design, type = if (design$has.strata) "JKn" else "JK1", mse = TRUE)
  values <- estimator(weights(design) * kept)
  replicates <- apply(weights(replicated, "analysis") * kept, 2, estimator)
  error <- function(i) {
    if (anyNA(replicates[i, ])) {
      return(NA)
    }
    sqrt(c(survey::svrVar(replicates[i, ], replicated$scale, replicated$rscales, mse = TRUE, coef = values[[i]])))
  }
  with_intervals(table_of(values, sapply(seq_along(values), error), group = group), degrees_of_freedom)
}

# Cuts each spell where the child who opened it died, so that `died` is 1 at the durations above the age at death.
split_at_death <- function(spells) {
  before <- during(spells, spells$start, spells$start + spells$age_at_death)
  after <- during(spells, spells$start + spells$age_at_death + 1, Inf)
  rbind(cbind(before, died = 0), cbind(after, died = 1))
}

# `terms` are R's terms, named as Quintum names the covariates.
cox_model <- function(survey, spells, transition, terms, ties) {
  spells <- split_at_death(during(spells, spells$start, spells$start + horizons[spells$transition] - 1))
  spells <- cbind(spells, survey$women[spells$woman, c("v021", "v022", "weight", "v024", "v025", "v106")])
  spells$age <- (spells$start - spells$mother_born) / 12

  # The design is that of all spells, so that a cluster with none of this transition still counts.
  design <- design_of(spells)[spells$transition == transition, ]
  formula <- reformulate(terms, quote(survival::Surv(first, last + 1, closed)))
  control <- survival::coxph.control(eps = 1e-12, toler.chol = 1e-13)
  fit <- do.call(survey::svycoxph, list(formula, design, method = ties, control = control))

  d <- survey::degf(design_of(survey$women))
  coefficients <- coef(fit)
  errors <- sqrt(diag(vcov(fit)))
  term_of <- rep(seq_along(terms), lengths(fit$assign))
  level <- substring(names(coefficients), nchar(terms[term_of]) + 1)
  labels <- paste0(names(terms)[term_of], ifelse(level == "", "", "="), level)
  logs <- with_intervals(table_of(named(coefficients, "coefficient", transition, labels), errors), d)
  ratios <- named(exp(coefficients), "hazard_ratio", transition, labels)

  # The Wald statistic is worked out here because regTermTest, in survey 4.1 with survival 3.5, picks a Cox model's wrong columns.
  factors <- terms[startsWith(terms, "factor")]
  wald <- sapply(fit$assign[factors], function(own) sum(coefficients[own] * solve(vcov(fit)[own, own], coefficients[own])))
  k <- lengths(fit$assign[factors])
  rbind(
    logs,
    table_of(ratios, ratios * errors, exp(logs$lower), exp(logs$upper)),
    table_of(named(2 * pt(-abs(coefficients / errors), d), "p_value", transition, labels)),
    table_of(named(wald, "wald_chi_square", transition, names(factors))),
    table_of(named(pf((d - k + 1) * wald / (d * k), k, d - k + 1, lower.tail = FALSE), "wald_p_value", transition, names(factors)))
  )
}
