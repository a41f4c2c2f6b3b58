# A list of paths and data frames, each with the name that its survey will have.
as_inputs <- function(x, name) {
  inputs <- if (is.data.frame(x)) list(x) else as.list(x)
  is_input <- function(input) is.data.frame(input) || (is.character(input) && length(input) == 1 && !is.na(input))
  if (!all(vapply(inputs, is_input, NA))) {
    refuse("The data must be a path, a data frame, or a list of those.")
  }
  if (length(inputs) == 0) {
    return(inputs)
  }
  usual <- if (length(inputs) == 1) name else paste0(name, seq_along(inputs))
  given <- if (is.null(names(inputs))) character(length(inputs)) else names(inputs)
  names(inputs) <- make.unique(ifelse(nzchar(given), given, usual), sep = "_")
  inputs
}

# A data frame goes to a file in a folder of its own, since the file's name becomes the survey's.
input_paths <- function(inputs, folder, write) {
  path_of <- function(input, name) {
    if (!is.data.frame(input)) {
      return(sub("^-", "./-", path.expand(input)))
    }
    own <- file.path(folder, basename(tempfile("input")))
    dir.create(own)
    write(input, file.path(own, gsub("[/\\\\:*?\"<>|]", "_", name)))
  }
  unlist(Map(path_of, inputs, names(inputs)), use.names = FALSE)
}

write_table <- function(frame, stem) {
  path <- paste0(stem, ".csv")
  frame <- as.data.frame(frame)
  # read.csv() turns the headings 0, 7+ and 15-19 into X0, X7. and X15.19.
  names(frame) <- sub("^X([0-9]+)$", "\\1", sub("^X([0-9]+)\\.$", "\\1+", sub("^X([0-9]+)\\.([0-9]+)$", "\\1-\\2", names(frame))))
  frame[] <- lapply(frame, function(column) if (is.null(attr(column, "labels"))) column else haven::as_factor(plain_column(column)))
  utils::write.csv(frame, path, row.names = FALSE, na = "", fileEncoding = "UTF-8")
  path
}

# Stata's format carries the labels of variables and values, which the program needs to know what a code means.
write_survey <- function(frame, stem) {
  path <- paste0(stem, ".dta")
  columns <- as.list(frame)
  names(columns) <- stata_names(names(frame))
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), columns)
  if (length(columns) == 0 || nrow(frame) == 0) {
    refuse(sprintf("%s: the data frame is empty.", basename(stem)))
  }
  haven::write_dta(list2DF(lapply(columns, plain_column)), path, version = 15)
  path
}

# A column as Stata can hold it: numbers with whole codes labelled, dates, or text.
plain_column <- function(column) {
  label <- attr(column, "label", exact = TRUE)
  plain <- if (is.factor(column)) from_factor(column) else plain_values(column)
  if (is.character(label) && length(label) == 1) {
    attr(plain, "label") <- substr(label, 1, 80)
  }
  plain
}

plain_values <- function(column) {
  if (inherits(column, c("Date", "POSIXt"))) {
    return(as.Date(format(column, "%Y-%m-%d")))
  }
  if (inherits(column, "integer64")) {
    return(as.character(column))
  }
  values <- as.vector(unclass(column))
  values[is.na(column)] <- NA
  if (is.logical(values)) {
    return(haven::labelled(as.integer(values), if (!all(is.na(values))) c("FALSE" = 0L, "TRUE" = 1L)))
  }
  with_labels(values, attr(column, "labels", exact = TRUE))
}

with_labels <- function(values, labels) {
  labels <- labels[!is.na(labels) & !duplicated(labels)]
  if (length(labels) == 0) {
    return(values)
  }
  if (is.character(values) || any(labels != round(labels) | abs(labels) > 2e9)) {
    return(from_factor(haven::as_factor(haven::labelled(values, labels))))
  }
  storage.mode(labels) <- "double"
  haven::labelled(as.double(values), labels)
}

# A factor of numbers stands for those numbers, not for its codes.
from_factor <- function(column) {
  levels <- levels(column)
  levels[!nzchar(trimws(levels))] <- NA
  if (holds_numbers(column)) {
    return(as.numeric(levels)[as.integer(column)])
  }
  codes <- which(!is.na(levels))
  haven::labelled(codes[match(as.integer(column), codes)], structure(codes, names = levels[codes]))
}

holds_numbers <- function(column) {
  levels <- levels(column)
  numbers <- suppressWarnings(as.numeric(levels[!is.na(levels) & nzchar(trimws(levels))]))
  !anyNA(numbers) && !anyDuplicated(numbers)
}

stata_names <- function(names) {
  reserved <- "^(_all|_b|byte|_coef|_cons|double|float|if|in|int|long|_n|_N|_pi|_pred|_rc|_skip|str.*|using|with)$"
  safe <- sub("^([0-9]|$)", "_\\1", gsub("[^A-Za-z0-9_]", "_", names, perl = TRUE))
  safe <- ifelse(grepl(reserved, safe) & !grepl("^str[a-z_]", safe), paste0(safe, "_"), safe)
  safe <- ifelse(nchar(safe) > 32, substr(safe, 1, 28), safe)
  # A name that needs no change keeps it.
  first <- order(safe != names)
  safe[first] <- make.unique(safe[first], sep = "_")
  safe
}

# The new name of each column that Stata's format cannot hold under its own, named by its own.
stata_renaming <- function(inputs) {
  renaming <- function(input) {
    if (!is.data.frame(input)) {
      return(if (is.list(input)) stata_renaming(input))
    }
    safe <- structure(stata_names(names(input)), names = names(input))
    safe[safe != names(input) & nzchar(names(input)) & !duplicated(names(input))]
  }
  c(character(), unlist(lapply(unname(inputs), renaming)))
}
