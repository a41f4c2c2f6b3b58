# From a women's file in the DHS layout to children and spells. Dates are century months.

first_transitions <- c("B-M", "M-1", "0-1")
later_transitions <- c("1-2", "2-3", "3-4", "4-5", "5-6", "6-7", "7+")
transitions <- c(first_transitions, later_transitions)

# The months within which each transition's event counts.
horizons <- setNames(c(35 * 12, 120, 40 * 12, rep(120, 7)), transitions)

year_of <- function(month) 1900 + (month - 1) %/% 12

# A row for each child, in order of birth. `woman` is the mother's row in the file.
children_of <- function(women) {
  stacked <- function(stem) unlist(women[startsWith(names(women), stem)], use.names = FALSE)
  children <- data.frame(woman = seq_len(nrow(women)), born = stacked("b3_"), boy = stacked("b4_") == 1, age_at_death = stacked("b7_"))
  children <- children[!is.na(children$born), ]
  children$age_at_death[is.na(children$age_at_death)] <- Inf
  children[order(children$woman, children$born), ]
}

# Children born in one month are one delivery. Its `age_at_death` is that of the child who lived longest.
deliveries_of <- function(children) {
  delivery <- cumsum(!duplicated(children[c("woman", "born")]))
  deliveries <- children[!duplicated(delivery), c("woman", "born")]
  deliveries$children <- tabulate(delivery)
  deliveries$boys <- as.vector(tapply(children$boy, delivery, sum))
  deliveries$age_at_death <- as.vector(tapply(children$age_at_death, delivery, max))
  within_woman <- function(values, f) ave(values, deliveries$woman, FUN = f)
  deliveries$parity <- within_woman(deliveries$born, seq_along)
  deliveries$sons <- within_woman(deliveries$boys, cumsum)
  deliveries$next_born <- within_woman(deliveries$born, function(born) c(born[-1], NA))
  deliveries$interval <- within_woman(deliveries$born, function(born) c(NA, diff(born)))
  deliveries
}

# A row for each spell: the wait from `start` to an event (`closed`) or to the interview. `last` is its duration in months.
spells_of <- function(women, deliveries) {
  spells <- function(transition, woman, start, event, sons = NA, previous_interval = NA, age_at_death = Inf) {
    interview <- women$v008[woman]
    data.frame(
      transition, woman, start, interview, sons, previous_interval, age_at_death,
      mother_born = women$v011[woman], closed = !is.na(event), first = 0, last = ifelse(is.na(event), interview, event) - start
    )
  }
  everyone <- seq_len(nrow(women))
  first_birth <- deliveries$born[match(everyone, deliveries$woman)]
  wed_childless <- which(!is.na(women$v509) & (is.na(first_birth) | first_birth >= women$v509))
  rbind(
    spells("B-M", everyone, women$v011, women$v509),
    spells("M-1", wed_childless, women$v509[wed_childless], first_birth[wed_childless]),
    spells("0-1", everyone, women$v011, first_birth),
    spells(
      later_transitions[pmin(deliveries$parity, 7)], deliveries$woman, deliveries$born, deliveries$next_born,
      deliveries$sons, deliveries$interval, deliveries$age_at_death
    )
  )
}

# Keeps the part of each spell from one month to another, both included: it is then at risk at the durations `first` to `last`.
during <- function(spells, from, to) {
  spells$first <- pmax(spells$first, from - spells$start)
  spells$closed <- spells$closed & spells$start + spells$last <= to
  spells$last <- pmin(spells$last, to - spells$start)
  spells[spells$first <= spells$last, ]
}

in_window <- function(spells, months) during(spells, spells$interview - months, spells$interview - 1)

in_years <- function(spells, from, to) during(spells, (from - 1900) * 12 + 1, pmin((to - 1900) * 12 + 12, spells$interview - 1))

read_survey <- function(path) {
  women <- read.csv(path)
  women$weight <- women$v005 / 1e6
  children <- children_of(women)
  deliveries <- deliveries_of(children)
  list(women = women, children = children, deliveries = deliveries, spells = spells_of(women, deliveries))
}
