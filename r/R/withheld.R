# The flags under which the program's own tables and charts withhold any estimate.
withholding_flags <- c("too-few", "unstable-tail")

# Those under which a family size, or a change in one, is not to be quoted.
family_size_flags <- c("not-lifetime", "selected", "age-truncated")

has_flag <- function(rows, flag) {
  grepl(flag, rows$flag, fixed = TRUE) & (flag %in% withholding_flags | rows$measure %in% family_sizes)
}

is_withheld <- function(rows) {
  Reduce(`|`, lapply(c(withholding_flags, family_size_flags), has_flag, rows = rows))
}

# A result keeps every value, as the program's CSV does, so a figure that no table would print looks like any other.
warn_of_withheld <- function(rows) {
  rows <- as.data.frame(rows)[!is.na(rows$estimate), ]
  count <- sum(is_withheld(rows))
  if (count == 0) {
    return(invisible())
  }
  measures_with <- function(flag) {
    measures <- unique(rows$measure[has_flag(rows, flag)])
    if (length(measures) > 0) sprintf("%s (%s)", flag, paste(measures, collapse = ", "))
  }
  reasons <- unlist(lapply(c(withholding_flags, family_size_flags), measures_with))
  text <- sprintf(
    "%d %s not to be quoted, for the flags %s. The column `flag` shows which.",
    count, if (count == 1) "estimate is" else "estimates are", paste(reasons, collapse = "; ")
  )
  warning(warningCondition(text, class = "quintum_withheld"))
}
