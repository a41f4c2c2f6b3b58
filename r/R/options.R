# The arguments of the program for one option.
option_arguments <- function(name, value, folder, renamed) {
  flag <- paste0("--", chartr("_", "-", name))
  if (name %in% file_options) {
    write <- if (name %in% table_options) write_table else write_survey
    return(paste0(flag, "=", input_paths(as_inputs(value, name), folder, write)))
  }
  if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
    refuse(sprintf("`%s` needs text, numbers, TRUE or FALSE, with no missing value.", name))
  }
  if (isTRUE(value)) {
    return(flag)
  }
  paste0(flag, "=", option_text(name, value, renamed))
}

option_text <- function(name, value, renamed) {
  if (name == "output") {
    return(path.expand(value))
  }
  if (name %in% year_options && is.numeric(value)) {
    return(year_range(name, value))
  }
  items <- if (is.numeric(value)) sprintf("%.15g", value) else as.character(value)
  if (name %in% pair_options && !is.null(names(value))) {
    items <- paste0(names(value), "=", items)
  }
  if (name == "where" && length(items) > 1) {
    items <- paste0("(", items, ")", collapse = " and ")
  }
  text <- paste(items, collapse = ",")
  if (is.numeric(value)) text else with_stata_names(text, renamed)
}

year_range <- function(name, years) {
  if (length(years) > 2 && any(diff(years) != 1)) {
    refuse(sprintf("`%s` needs a run of years, such as 2010:2014.", name))
  }
  paste(unique(sprintf("%.15g", range(years))), collapse = "-")
}

# The columns that were renamed on their way to the program are renamed in the options too, the longest first.
with_stata_names <- function(text, renamed) {
  for (own in names(renamed)[order(-nchar(names(renamed)))]) {
    text <- gsub(paste0("(?<!\\w)\\Q", own, "\\E(?!\\w)"), renamed[[own]], text, perl = TRUE)
  }
  text
}
