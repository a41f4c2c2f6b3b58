plot.quintum_result <- function(x, measure = NULL, ...) {
  if (is.null(measure)) {
    measure <- main_measure(x$measure)
  }
  if (length(measure) != 1 || !measure %in% x$measure) {
    refuse(sprintf("`measure` must be one of %s.", paste(unique(x$measure), collapse = ", ")))
  }
  rows <- as.data.frame(x)[x$measure == measure, ]
  rows[is_withheld(rows), c("estimate", "lower", "upper")] <- NA
  if (all(is.na(rows$estimate))) {
    refuse("There is nothing to draw: every estimate is missing or withheld. The column `flag` says why.")
  }

  marks <- placed(rows, names(x)[seq_len(match("period", names(x)) - 1)])
  draw_panels(marks, measure, ...)
  invisible(x)
}

main_measure <- function(measures) {
  counts <- table(factor(measures, unique(measures)))
  c(intersect(c("hazard_ratio", "ppr"), measures), names(which.max(counts)))[1]
}

# The first of period, at and transition that varies runs along the axis, and the others make panels. Groups and surveys are series.
placed <- function(rows, groups) {
  varying <- function(columns) Filter(function(name) length(unique(rows[[name]])) > 1, columns)
  joined <- function(columns) {
    parts <- lapply(unname(rows[columns]), function(values) ifelse(is.na(values), "all", values))
    text <- if (length(columns) == 0) character(nrow(rows)) else do.call(paste, c(parts, sep = ", "))
    factor(text, unique(text))
  }
  has_long_names <- any(nchar(rows$at) > 8, na.rm = TRUE)
  places <- varying(c("period", if (has_long_names) c("transition", "at") else c("at", "transition")))
  series <- varying(groups)
  along <- if (length(places) > 0) places[1] else series
  marks <- data.frame(rows[c("estimate", "lower", "upper", "flag")], position = joined(along), panel = joined(places[-1]))
  marks$series <- joined(setdiff(series, along))
  structure(marks, along = paste(along, collapse = ", "))
}

draw_panels <- function(marks, measure, ...) {
  most_panels <- 12
  panels <- split(marks, marks$panel)
  panels <- Filter(function(panel) !all(is.na(panel$estimate)), panels)
  series <- levels(marks$series)
  colours <- if (length(series) <= 6) series_colours[seq_along(series)] else grDevices::hcl.colors(length(series), "Dark 3")
  titles <- list(xlab = sub("^at$", "", attr(marks, "along")), ylab = chartr("_", " ", measure))
  draw <- function(panel) draw_panel(panel, colours, c(titles, main = as.character(panel$panel[1])), ...)
  key <- function(place, ...) {
    if (length(series) > 1) graphics::legend(place, series, col = colours, pch = 19, bty = "n", ...)
  }
  # One panel takes its place in the user's own layout.
  if (length(panels) == 1) {
    draw(panels[[1]])
    return(key("bottomleft", ncol = ceiling(length(series) / 10)))
  }

  legend_lines <- if (length(series) > 1) ceiling(length(series) / 4) + 0.5 else 0
  before <- graphics::par(no.readonly = TRUE)
  on.exit(graphics::par(before))
  for (page in split(panels, (seq_along(panels) - 1) %/% most_panels)) {
    graphics::par(mfrow = grDevices::n2mfrow(length(page)), oma = c(legend_lines, 0, 0, 0), mar = c(3, 3.6, 2, 1), mgp = c(2, 0.5, 0))
    lapply(page, draw)
    graphics::par(fig = c(0, 1, 0, 1), oma = rep(0, 4), mar = rep(0, 4), new = TRUE)
    graphics::plot.new()
    key("bottom", ncol = min(4, length(series)))
  }
}

series_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000")

draw_panel <- function(marks, colours, titles, ...) {
  positions <- levels(marks$position)
  limits <- range(marks[c("estimate", "lower", "upper")], finite = TRUE)
  frame <- c(list(x = NA, xlim = c(0.5, length(positions) + 0.5), ylim = limits, xaxt = "n", bty = "l"), titles)
  do.call(graphics::plot.default, utils::modifyList(frame, list(...)))
  graphics::abline(h = if (titles$ylab == "hazard ratio") 1, col = "grey")
  graphics::axis(1, seq_along(positions), positions)
  for (i in seq_along(colours)) {
    own <- marks[as.integer(marks$series) == i, ]
    place <- as.integer(own$position) + 0.4 * (i - (length(colours) + 1) / 2) / length(colours)
    graphics::segments(place, own$lower, place, own$upper, col = colours[i])
    graphics::points(place, own$estimate, pch = 21, col = colours[i], bg = ifelse(nzchar(own$flag), "white", colours[i]))
  }
}
