# The page of a figure in base graphics. A *region* is the left, bottom, width and height of a part
# of the figure, in inches. Figures want no margins, and drawing over them leaves par() as it was.

# Starts a page, and gives `make(size)` for its size in inches. A bad request must fail before that,
# but under layout() the size is known only after it. So a figure may be made twice.
start_page <- function(make) {
  expected <- graphics::par("fin")
  made <- held(make(expected))
  new_page()
  size <- graphics::par("fin")
  if (!isTRUE(all.equal(size, expected))) {
    made <- held(make(size))
  }
  released(made)
}

# The margins must not make a small figure fail. Setting them would undo a user's `plt` or `pin`.
new_page <- function() {
  margins <- graphics::par("mai")
  within_margins <- graphics::par("fin") - margins[2:1] - margins[4:3]
  if (isTRUE(all.equal(within_margins, graphics::par("pin"))) || any(graphics::par("pin") <= 0)) {
    before <- graphics::par(mar = c(0, 0, 0, 0))
    on.exit(graphics::par(before))
  }
  graphics::plot.new()
}

# Calls `draw(...)` now, and again whenever the page is replayed, as in a resized window. So it can
# measure the figure. It speaks only the first time, and the page keeps its arguments.
replayable <- function(draw, ...) {
  arguments <- list(...)
  released(grDevices::recordGraphics(
    held(do.call(draw, arguments, quote = TRUE)),
    list(draw = draw, arguments = arguments), topenv()
  ))
}

# The `value` of `code`, and the `conditions` that it would have shown.
held <- function(code) {
  conditions <- list()
  hold <- function(restart) {
    function(condition) {
      conditions[[length(conditions) + 1]] <<- condition
      tryInvokeRestart(restart)
    }
  }
  value <- withCallingHandlers(
    code,
    message = hold("muffleMessage"), warning = hold("muffleWarning")
  )
  list(value = value, conditions = conditions)
}

# Shows each condition that was `held` once, and gives the value. pdf() and postscript() warn of
# each byte of a letter that they lack, and one warning says that better.
released <- function(held) {
  texts <- vapply(held$conditions, conditionMessage, "")
  lacks_letter <- grepl("mbcsToSbcs|font (metrics|width) unknown", texts)
  for (condition in held$conditions[!lacks_letter & !duplicated(texts)]) {
    if (inherits(condition, "warning")) warning(condition) else message(condition)
  }
  if (any(lacks_letter)) {
    warn(
      "argument", "This device cannot write some letters of the figure.",
      remedy = "Use `cairo_pdf()`, `cairo_ps()` or `png()`."
    )
  }
  held$value
}

# Writes a title and a caption, if there are any, and gives the region between them.
write_words <- function(main, caption = NULL) {
  figure <- graphics::par("fin")
  region <- c(0.05, 0.05, figure - 0.1)
  if (!is.null(main)) {
    cex <- small_cex(1.6 * figure, 13)
    height <- graphics::strheight(main, "inches", cex) + cex * base_points() / 72
    write_line(main, figure[1] / 2, figure[2] - 0.05 - height / 2, cex, region[3], font = 2)
    region[4] <- region[4] - height
  }
  if (!is.null(caption)) {
    cex <- small_cex(figure)
    line <- 1.25 * cex * base_points() / 72
    lines <- if (is.language(caption)) list(caption) else caption_lines(caption, region[3], cex)
    for (k in seq_along(lines)) {
      write_line(
        lines[[k]], 0.05, 0.05 + (length(lines) - k + 0.5) * line, cex, region[3],
        adj = c(0, 0.5)
      )
    }
    region <- region + c(0, 1, 0, -1) * (length(lines) + 0.3) * line
  }
  region
}

caption_lines <- function(caption, room, cex) {
  wrapped_lines(caption, room, function(text) graphics::strwidth(text, "inches", cex))
}

# One line of text at a place in inches. If it is wider than its `room` it shrinks, and then is cut.
write_line <- function(text, x, y, cex, room, font = 1, ...) {
  width <- graphics::strwidth(text, "inches", cex, font = font)
  fitted <- max(cex * min(1, room / width), small_cex(0))
  if (is.character(text) && width * fitted / cex > 1.02 * room) {
    text <- short_labels(text, max(3, floor(nchar(text) * room * cex / width / fitted)))
  }
  graphics::text(
    inch_x(x), inch_y(y), text,
    cex = fitted, font = font, col = graphics::par("col.main"),
    xpd = NA, ...
  )
}

# Gives the plot the coordinates in which `x` and `y` are the sides of a `region`.
use_region <- function(region, x, y) {
  plot <- graphics::par("plt") * rep(graphics::par("fin"), each = 2)
  graphics::plot.window(
    x[1] + (plot[1:2] - region[1]) * diff(x) / region[3],
    y[1] + (plot[3:4] - region[2]) * diff(y) / region[4],
    xaxs = "i", yaxs = "i"
  )
}
