# Runs a command on `x` with some options. Gives its rows, or the path that it wrote if there is an `output`.
run_command <- function(command, x, name, options) {
  check_names(options)
  folder <- tempfile("quintum")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  folder <- normalizePath(folder, winslash = "/")

  surveys <- as_inputs(x, if (is.name(name)) as.character(name) else "data")
  if (!is.null(options[["where"]]) && !is.character(options[["where"]])) {
    refuse("`where` needs a condition as text, such as \"v025 == rural\".")
  }
  refuse_codes_of_factors(surveys, options)
  renamed <- stata_renaming(c(surveys, options[setdiff(file_options, table_options)]))
  options <- options[!vapply(options, function(value) is.null(value) || isFALSE(value), NA)]
  arguments <- Map(option_arguments, names(options), options, MoreArgs = list(folder = folder, renamed = renamed))
  arguments <- c(command, input_paths(surveys, folder, write_survey), unlist(arguments, use.names = FALSE))
  if (!is.null(options[["output"]])) {
    execute(arguments, folder)
    return(invisible(options[["output"]]))
  }

  rows <- file.path(folder, "rows.csv")
  execute(c(arguments, paste0("--output=", rows)), folder)
  read_rows(rows, command, renamed)
}

check_names <- function(options) {
  if (!all(nzchar(names(options))) || anyDuplicated(names(options))) {
    refuse("Every option must be given once, by its name.")
  }
}

program <- function() {
  named <- Sys.getenv("QUINTUM")
  found <- if (nzchar(named) && file.exists(named)) normalizePath(named) else Sys.which(if (nzchar(named)) named else "quintum")
  if (nzchar(found) && !dir.exists(found)) {
    return(unname(found))
  }
  if (nzchar(named)) {
    refuse(sprintf("QUINTUM is set to '%s', which is no program.", named))
  }
  refuse("The quintum program is not on the PATH. Install it, or name it with Sys.setenv(QUINTUM = \"path/to/quintum\").")
}

# No shell stands between, so every argument arrives as it is.
execute <- function(arguments, folder) {
  run <- processx::run(program(), enc2utf8(arguments), error_on_status = FALSE, encoding = "UTF-8", windows_hide_window = TRUE)
  lines <- in_r_words(strsplit(run$stderr, "\r?\n")[[1]], folder)
  if (!identical(run$status, 0L)) {
    reason <- paste(sub("^error: ", "", lines), collapse = "\n")
    refuse(if (nzchar(reason)) reason else sprintf("The quintum program stopped with status %s.", run$status))
  }
  for (note in lines[startsWith(lines, "note: ")]) {
    message(sub("^note: ", "", note))
  }
}

# Messages name arguments, functions and data frames, not flags, commands and temporary files.
in_r_words <- function(lines, folder) {
  copy <- paste0("\\Q", folder, "\\E/[^/]+/([^/]+?)\\.(dta|csv)")
  lines <- gsub(copy, "\\1", lines, perl = TRUE)
  lines <- gsub("'quintum ([a-z]+) --help'", "?quintum::\\1", lines)
  lines <- gsub("'quintum inspect --find'", "inspect(find = )", lines, fixed = TRUE)
  lines <- gsub("'trend --method model'", "trend(method = \"model\")", lines, fixed = TRUE)
  lines <- gsub("'quintum ([a-z]+)'", "\\1()", lines)
  lines <- sub("^error: -o:", "error: --output:", sub(" For instance: quintum .*", "", lines))
  flags <- gregexpr("(?<![\\w-])--[a-z]+(-[a-z]+)*", lines, perl = TRUE)
  regmatches(lines, flags) <- lapply(regmatches(lines, flags), function(flag) sprintf("`%s`", chartr("-", "_", substring(flag, 3))))
  lines
}

refuse <- function(reason) {
  stop(errorCondition(reason, class = "quintum_error"))
}

read_rows <- function(path, command, renamed) {
  # A group may well be called "NA" or "01", so only the columns that hold figures become numbers.
  rows <- utils::read.csv(path, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  rows[] <- lapply(rows, without_apostrophe)
  names(rows) <- without_apostrophe(names(rows))
  figures <- if (command == "spells") spell_figures else c("estimate", "se", "lower", "upper", "n")
  figures <- intersect(figures, names(rows))
  rows[figures] <- lapply(rows[figures], as.numeric)
  if ("flag" %in% names(rows)) {
    rows$flag[is.na(rows$flag)] <- ""
  }
  was_renamed <- names(rows) %in% renamed
  names(rows)[was_renamed] <- names(renamed)[match(names(rows)[was_renamed], renamed)]
  if ("estimate" %in% figures) {
    class(rows) <- c("quintum_result", class(rows))
    warn_of_withheld(rows)
  }
  rows
}

# The CSV has an apostrophe before any text that a spreadsheet would run as a formula.
without_apostrophe <- function(text) {
  sub("^'(?='*[\\s\\p{Z}]*[=+@-])", "", text, perl = TRUE)
}

spell_figures <- c("start", "duration", "event", "age", "born", "interview", "weight", "cluster", "stratum", "stand_in")
