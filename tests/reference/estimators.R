# The estimators of docs/formulas.md. Each takes `w`, a weight for every woman, so that it serves a group (whose other women
# weigh 0) and a jackknife replicate too. Each gives a vector named by period, transition, measure and `at`.

named <- function(values, measure, transition = "", at = "", period = "") {
  setNames(as.vector(values), paste(period, transition, measure, at, sep = "|"))
}

# Element t + 1 is F(t), the share with the event in under t months, from survival's product-limit estimator.
progressed_by <- function(spells, w, horizon, actuarial = FALSE) {
  spells$weight <- w[spells$woman]
  if (actuarial) {
    # Half of each open spell leaves a month early, which makes the number at risk N - m/2.
    spells$weight <- spells$weight / ifelse(spells$closed, 1, 2)
    early <- spells[!spells$closed, ]
    early$last <- early$last - 1
    spells <- rbind(spells, early)
  }
  spells <- spells[spells$weight > 0 & spells$first <= spells$last, ]
  if (nrow(spells) == 0) {
    return(rep(0, horizon + 1))
  }
  fit <- survival::survfit(survival::Surv(first, last + 1, closed) ~ 1, spells, weights = spells$weight, se.fit = FALSE, robust = FALSE)
  1 - c(1, fit$surv)[findInterval(0:horizon, fit$time) + 1]
}

# Where F reaches a share, linear within the month.
month_reaching <- function(curve, share) {
  above <- match(TRUE, curve >= share)
  above - 1 - (curve[above] - share) / (curve[above] - curve[above - 1])
}

ratios_of <- function(spells, w) {
  ratio <- function(transition) tail(progressed_by(spells[spells$transition == transition, ], w, horizons[[transition]]), 1)
  sapply(transitions, ratio)
}

births_per_mother <- function(ratios) sum(cumprod(c(1, ratios[later_transitions[pmin(1:19, 7)]])))

total_fertility <- function(ratios) ratios[["0-1"]] * births_per_mother(ratios)

with_totals <- function(ratios, period = "") {
  marital <- ratios[["M-1"]] * births_per_mother(ratios)
  totals <- c(total_fertility(ratios), marital, ratios[["B-M"]] * marital)
  c(named(ratios, "ppr", transitions, period = period), named(totals, c("tfr", "tmfr", "tfr_marriage"), period = period))
}

life_tables <- function(spells, w, actuarial) {
  curves <- Map(function(own, horizon) progressed_by(own, w, horizon, actuarial), split(spells, spells$transition)[transitions], horizons)
  measures <- function(transition) {
    curve <- curves[[transition]]
    from_her_birth <- transition %in% c("B-M", "0-1")
    months <- if (from_her_birth) c(180, 216, 240, 264, 300, 360) else c(24, 60, 120)
    quartiles <- if (!from_her_birth) sapply(1:3 / 4, month_reaching, curve = curve / curve[61])
    c(
      named(curve[months + 1], "progressed", transition, months),
      named(month_reaching(curve, 0.5), "median", transition),
      if (!from_her_birth) named(sum(c(1, 2, 1) * quartiles) / 4, "trimean", transition)
    )
  }
  c(unlist(lapply(transitions, measures)), with_totals(sapply(curves, tail, 1)))
}

age_groups <- paste0(seq(15, 45, 5), "-", seq(19, 49, 5))

direct_rates <- function(survey, w, window) {
  women <- survey$women
  mother <- survey$children$woman
  months_before <- women$v008[mother] - survey$children$born
  births <- w[mother] * (months_before >= 1 & months_before <= window)
  age_at_birth <- (survey$children$born - women$v011[mother]) %/% 12
  age_each_month <- outer(women$v008 - women$v011, seq_len(window), "-") %/% 12
  woman_years <- function(from, to) sum(w * (age_each_month >= from & age_each_month <= to)) / 12
  rates <- sapply(seq(15, 45, 5), function(age) sum(births[age_at_birth %in% (age + 0:4)]) / woman_years(age, age + 4))
  c(
    named(rates, "asfr", at = age_groups),
    named(5 * sum(rates), "tfr"),
    named(sum(births) / woman_years(15, 44), "gfr"),
    named(weighted.mean(seq(17.5, 47.5, 5), rates), "mean_age_years")
  )
}

recent_births <- function(survey, w) {
  recent <- survey$deliveries[survey$women$v008[survey$deliveries$woman] - survey$deliveries$born < 60, ]
  measures <- function(deliveries, transition) {
    children <- w[deliveries$woman] * deliveries$children
    boys <- sum(w[deliveries$woman] * deliveries$boys)
    later <- deliveries$parity > 1
    share_below <- function(months) sum(children[later & deliveries$interval < months]) / sum(children[later])
    bands <- c("0-17", "18-23", "24-35", "36-47", "48-59", "60+")
    c(
      named(diff(sapply(c(0, 18, 24, 36, 48, 60, Inf), share_below)), "share", transition, bands),
      named(month_reaching(sapply(0:120, share_below), 0.5), "median", transition),
      named(100 * boys / (sum(children) - boys), "sex_ratio", transition)
    )
  }
  c(measures(recent, ""), measures(recent[recent$parity == 2, ], "1-2"), measures(recent[recent$parity == 3, ], "2-3"))
}

# The ratios of one age group, from its children ever born.
cohort_ratios <- function(survey, w) {
  children <- tabulate(survey$children$woman, length(w))
  at_least <- sapply(0:30, function(count) sum(w[children >= count])) / sum(w)
  c(
    named(c(at_least[2:8] / at_least[1:7], sum(at_least[9:31]) / sum(at_least[8:30])), "ppr", c("0-1", later_transitions)),
    named(-diff(c(at_least[1:8], 0)), "share", at = c(0:6, "7+")),
    named(weighted.mean(children, w), "mean")
  )
}

# Feeney and Yu's ratios for some calendar years, whose counts are pooled.
synthetic_ratios <- function(spells, w, years) {
  began <- year_of(spells$start)
  ended <- year_of(spells$start + spells$last)
  at_risk <- events <- matrix(0, 41, length(transitions), dimnames = list(NULL, transitions))
  for (year in years) {
    waiting <- began <= year & ended >= year & year_of(spells$interview) > year
    cells <- list(factor(year - began[waiting], 0:40), factor(spells$transition[waiting], transitions))
    weight <- w[spells$woman[waiting]]
    at_risk <- at_risk + tapply(weight, cells, sum, default = 0)
    events <- events + tapply(weight * (spells$closed & ended == year)[waiting], cells, sum, default = 0)
  }
  q <- ifelse(at_risk > 0, events / at_risk, 0)
  ratios <- sapply(transitions, function(transition) 1 - prod(1 - q[1 + 0:(horizons[[transition]] / 12), transition]))
  with_totals(ratios, period = paste(unique(range(years)), collapse = "-"))
}

interval_moments <- function(spells, w, transition) {
  horizon <- horizons[[transition]]
  spells <- spells[spells$transition == transition & spells$last < horizon, ]
  moment <- function(power, kept) weighted.mean(spells$last[kept]^power, w[spells$woman[kept]])
  t1 <- moment(1, spells$closed)
  t2 <- moment(2, spells$closed)
  u <- moment(1, !spells$closed)
  instantaneous <- (horizon / 2 - u) / (horizon / 2 - t2 / (2 * t1))
  ratio <- horizon * (horizon - 2 * u) / (horizon^2 - t2 - 2 * (horizon - t1) * u)
  named(c(t1, t2, u, instantaneous, ratio), c("closed_mean", "closed_square", "open_mean", "ippr", "ppr"), transition)
}

stopping_shares <- function(ratios, from_marriage = FALSE) {
  married <- if (from_marriage) ratios[["B-M"]] else 1
  reaching <- married * cumprod(c(1, ratios[[if (from_marriage) "M-1" else "0-1"]], ratios[later_transitions[1:6]]))
  stopped <- -diff(c(reaching, 0))
  c(
    if (from_marriage) named(1 - married, "never_married"),
    named(stopped, "stopped", at = c(0:6, "7+")),
    named(100 * (1 - married + sum(stopped[1:4])), "pr1"),
    named(sum(c(0:6, 8) * stopped), "pr2")
  )
}

stopping_change <- function(later, earlier, period) {
  named(stopping_shares(later) - stopping_shares(earlier), "change", at = c(0:6, "7+", "pr1", "pr2"), period = period)
}

# The difference in total fertility between two sets of ratios, and each transition's part of it by Shapley's rule.
fertility_difference <- function(ratios, reference, reference_name) {
  parts <- c("0-1", later_transitions)
  replaced <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), length(parts))))
  totals <- apply(replaced, 1, function(chosen) total_fertility(replace(reference, parts[chosen], ratios[parts[chosen]])))
  contribution <- function(part) {
    others_replaced <- rowSums(replaced[!replaced[, part], ])
    sum((totals[replaced[, part]] - totals[!replaced[, part]]) / choose(length(parts) - 1, others_replaced)) / length(parts)
  }
  c(
    named(total_fertility(ratios) - total_fertility(reference), "difference", at = reference_name),
    named(sapply(seq_along(parts), contribution), "contribution", parts, reference_name)
  )
}
