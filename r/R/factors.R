# A factor numbers its levels from 1, whatever the survey's codes were, so a number in an option would name the wrong women.
refuse_codes_of_factors <- function(surveys, options) {
  frames <- Filter(is.data.frame, surveys)
  factors <- unlist(lapply(frames, function(frame) names(Filter(function(column) is.factor(column) && !holds_numbers(column), frame))))
  text <- function(name) {
    value <- options[[name]]
    if (is.null(names(value))) as.character(value) else paste0(names(value), "=", value)
  }
  said <- paste(unlist(lapply(c("where", "reference", "by", "covariates"), text)), collapse = ",")
  in_groups <- if (is.data.frame(options[["groups"]])) list(options[["groups"]]) else Filter(is.data.frame, options[["groups"]])
  coded <- unlist(lapply(in_groups, function(table) if (is.numeric(table[[1]])) names(table)[1]))

  for (name in factors) {
    if (tolower(name) %in% tolower(coded) || grepl(number_pattern(name), said, perl = TRUE, ignore.case = TRUE)) {
      refuse(sprintf("%s is a factor, and so has lost the survey's codes. Name its levels by their labels, not by numbers.", name))
    }
  }
}

# The name compared with a number, cut at one, or taken as one.
number_pattern <- function(name) {
  own <- paste0("\\Q", name, "\\E")
  number <- "-?[0-9.]*[0-9](?![\\w+-])"
  paste0("(?<!\\w)(", own, "\\s*([=!<>:]+|in\\s*\\(([^)]*,)?)\\s*", number, "|c\\.", own, "(?!\\w))")
}
