# Where things stand on a page. All measures are in points, from the bottom left.

# As on_page(), but each shape and each text also has the sides of its box and its middle. A shape
# has the `width` of its line, and a text its `colour` and whether it is `bold` or `upright`. The
# page has its `size`, the `messages` that came with it, and the sides of its `images`.
measured_page <- function(code, inches = c(7, 7)) {
  file <- withr::local_tempfile()
  messages <- character()
  withCallingHandlers(
    withr::with_pdf(file, inches[1], inches[2], compress = FALSE, useKerning = FALSE, code = {
      value <- code
      if (inherits(value, "ggplot")) print(value)
    }),
    message = function(condition) {
      messages <<- c(messages, trimws(conditionMessage(condition)))
      invokeRestart("muffleMessage")
    }
  )
  lines <- readLines(file, warn = FALSE, encoding = "latin1")
  lines <- lines[seq(match("stream", lines) + 1, match("endstream", lines) - 1)]
  placing <- strsplit(trimws(grep(" cm$", lines, value = TRUE)), " +")
  placing <- vapply(placing, function(words) as.double(words[1:6]), numeric(6))
  first <- which(seq_len(ncol(placing)) %% 3 == 1)
  images <- data.frame(left = placing[5, first], bottom = placing[6, first])
  images$right <- images$left + placing[1, first + 2]
  images$top <- images$bottom + placing[4, first + 2]
  list(
    shapes = measured_shapes(grep(" Tj$", lines, value = TRUE, invert = TRUE)),
    text = measured_text(lines), images = with_middles(images), size = 72 * inches,
    messages = messages, value = value
  )
}

with_middles <- function(boxes) {
  boxes$across <- (boxes$left + boxes$right) / 2
  boxes$up <- (boxes$bottom + boxes$top) / 2
  boxes$wide <- boxes$right - boxes$left
  boxes$high <- boxes$top - boxes$bottom
  boxes
}

measured_shapes <- function(lines) {
  shapes <- page_shapes(lines)
  tokens <- unlist(strsplit(trimws(lines), " +"))
  ends <- which(tokens %in% c("f", "f*", "B", "B*", "b", "b*", "S", "s"))
  set <- which(tokens == "w")
  shapes$width <- c(NA, as.double(tokens[set - 1]))[findInterval(ends, set) + 1]
  shapes$corners <- lengths(shapes$x)
  shapes <- shapes[shapes$corners > 0, ]
  shapes$left <- vapply(shapes$x, min, 0)
  shapes$right <- vapply(shapes$x, max, 0)
  shapes$bottom <- vapply(shapes$y, min, 0)
  shapes$top <- vapply(shapes$y, max, 0)
  with_middles(shapes)
}

# A text's box reaches from its baseline to the top of its capitals.
measured_text <- function(lines) {
  at <- grep(" Tj$", lines)
  place <- strsplit(sub(" Tm .*", "", sub(".* Tf ", "", lines[at])), " ")
  place <- vapply(place, as.double, numeric(6))
  set <- grep(" scn$", lines)
  colours <- vapply(strsplit(lines[set], " "), FUN.VALUE = "", function(words) {
    rgb(rbind(as.double(utils::tail(words, 4)[1:3])))
  })
  text <- data.frame(
    label = gsub("\\\\(.)", "\\1", sub(".* Tm [(](.*)[)] Tj$", "\\1", lines[at])),
    points = sqrt(colSums(place[1:2, , drop = FALSE]^2)), bold = grepl("/F3 ", lines[at]),
    upright = place[2, ] == 0, colour = colours[findInterval(at, set)]
  )
  withr::local_pdf(NULL, useKerning = FALSE)
  long <- 6 * text$points * vapply(seq_along(at), FUN.VALUE = 0, function(k) {
    strwidth(text$label[k], "inches", font = 1 + text$bold[k])
  })
  tall <- 0.718 * text$points
  text$left <- place[5, ] - tall * !text$upright
  text$right <- place[5, ] + long * text$upright
  text$bottom <- place[6, ]
  text$top <- place[6, ] + ifelse(text$upright, tall, long)
  with_middles(text)
}

# As plotters(), with measures, and with the key.
measurers <- function() {
  drawing <- list(
    base = plot, ggplot2 = if (requireNamespace("ggplot2", quietly = TRUE)) ggplot2::autoplot
  )
  lapply(Filter(Negate(is.null), drawing), function(draw) {
    function(..., inches = c(7, 7)) measured_page(draw(...), inches)
  })
}

as_rgb <- function(colours) {
  rgb(t(col2rgb(colours)), maxColorValue = 255)
}

# The texts with these labels, in their order. Each must be on the page.
text_at <- function(page, labels) {
  stopifnot(labels %in% page$text$label)
  page$text[match(labels, page$text$label), ]
}

# The cells of a map with so many `corners`, in the order in which they were drawn.
cells_on <- function(page, corners = 6) {
  cells <- page$shapes[page$shapes$corners == corners & !is.na(page$shapes$fill), ]
  # Some themes of ggplot2 paint the whole page.
  cells <- cells[cells$area < 0.999 * prod(page$size), ]
  cells[cells$area > 0.5 * max(cells$area), ]
}

from_left <- function(boxes) {
  boxes[order(boxes$across), ]
}

# The box around all of some boxes.
hull_of <- function(boxes) {
  stopifnot(nrow(boxes) > 0)
  with_middles(data.frame(
    left = min(boxes$left), right = max(boxes$right), bottom = min(boxes$bottom),
    top = max(boxes$top)
  ))
}

# For each of `a` (a row) and each of `b` (a column), whether their boxes overlap.
overlaps_of <- function(a, b, slack = 0.3) {
  shared <- function(low, high) outer(a[[high]], b[[high]], pmin) - outer(a[[low]], b[[low]], pmax)
  shared("left", "right") > slack & shared("bottom", "top") > slack
}

expect_near <- function(found, expected, within = 0.5) {
  found <- unlist(found, use.names = FALSE)
  expected <- unlist(expected, use.names = FALSE)
  is_near <- length(found) > 0 && length(expected) %in% c(1, length(found)) &&
    isTRUE(all(abs(found - expected) <= within))
  testthat::expect(is_near, paste0(
    "Found ", toString(signif(found, 4)), ", and not ", toString(signif(expected, 4)), "."
  ))
}

expect_between <- function(found, low, high) {
  testthat::expect(length(found) > 0 && isTRUE(all(found >= low & found <= high)), paste0(
    "Found ", toString(signif(found, 4)), ", and not ", toString(signif(low, 4)), " to ",
    toString(signif(high, 4)), "."
  ))
}

# `outer` is one box, or one for each of `inner`.
expect_inside <- function(inner, outer, slack = 0.3) {
  expect_between(c(
    inner$left - outer$left, outer$right - inner$right, inner$bottom - outer$bottom,
    outer$top - inner$top
  ), -slack, Inf)
}

expect_apart <- function(a, b) {
  testthat::expect_true(nrow(a) > 0 && nrow(b) > 0 && !any(overlaps_of(a, b)))
}

# Nothing is off the page, and no text is under 6 points or touches another.
expect_legible <- function(page) {
  sheet <- data.frame(left = 0, bottom = 0, right = page$size[1], top = page$size[2])
  expect_inside(hull_of(page$shapes), sheet)
  expect_inside(hull_of(page$text), sheet)
  testthat::expect_gte(min(page$text$points), 6)
  touching <- rowSums(overlaps_of(page$text, page$text)) > 1
  testthat::expect_identical(page$text$label[touching], character())
}

# A function that reads places as values, from the `places` of some ticks and their `values`.
axis_reader <- function(places, values) {
  line <- stats::lm.fit(cbind(1, places), values)
  stopifnot(abs(line$residuals) < 0.01 * diff(range(values)))
  function(x) line$coefficients[[1]] + line$coefficients[[2]] * x
}

# A chain with a unit for each value of `units`, which holds just the observations with that value.
chain_fit <- function(units, ..., grid = c(max(units), 1)) {
  dsom(dist(units), grid, init = match(seq_len(max(units)), units), epochs = 1, radius = 0.01, ...)
}

# The names that the units of a fit get from `data`, where each is a group.
unit_names <- function(fit, data, ..., groups = seq_along(fit$prototypes)) {
  withr::local_pdf(NULL)
  suppressMessages(plot(fit, "groups", groups = groups, data = data, ...))$name
}
