two_groups <- function(n = 20, ...) superclusters(chain_fit(rep(1:2, each = n), ...), 2)

# The grey panels of base graphics, in the order of their groups.
frames_on <- function(page) subset(page$shapes, fill == as_rgb("grey94") & corners == 4)

# Reads heights as values, from the numbers that stand left of a panel.
height_reader <- function(page, frame = frames_on(page)[1, ]) {
  ticks <- page$text[page$text$right < frame$left & page$text$upright, ]
  ticks <- ticks[abs(ticks$up - frame$up) < frame$high / 2 + 1, ]
  values <- suppressWarnings(as.double(sub("%", "", ticks$label)))
  axis_reader(ticks$up[!is.na(values)], values[!is.na(values)])
}

# The numbers under a panel, with the `tick` that each belongs to.
ticks_under <- function(page, frame) {
  ticks <- page$shapes[page$shapes$wide == 0 & abs(page$shapes$top - frame$bottom) < 0.02, ]
  ticks <- from_left(ticks[abs(ticks$across - frame$across) < frame$wide / 2 + 0.1, ])
  text <- page$text[page$text$top < frame$bottom & page$text$top > frame$bottom - 8, ]
  text <- from_left(text[abs(text$across - frame$across) < frame$wide / 2 + 0.1, ])
  cbind(text, tick = ticks$across)
}

width_reader <- function(page, frame) {
  ticks <- ticks_under(page, frame)
  axis_reader(ticks$tick, as.double(sub("%", "", ticks$label)))
}

test_that("the band of a group of series holds its middle 80%, by weight", {
  levels <- c(1:25, 31:55)
  series <- lapply(levels, function(x) x + c(0, 10, 0))
  for (weights in list(rep(1, 50), rep(c(8, rep(1, 24)), 2))) {
    page <- measured_page(plot(two_groups(25, weights = weights), data = series, key = FALSE))
    bands <- subset(page$shapes, corners == 6)
    for (group in 1:2) {
      own <- 25 * (group - 1) + 1:25
      ends <- quantile(rep(levels[own], weights[own]), c(0.1, 0.9), type = 1, names = FALSE)
      frame <- frames_on(page)[group, ]
      expect_near(height_reader(page, frame)(bands$y[[group]]), outer(c(0, 10, 0), ends, `+`), 0.2)
      expect_near(width_reader(page, frame)(bands$x[[group]]), c(1:3, 3:1), 0.01)
    }
  }
})

test_that("the bars of a table are standard deviations from the mean, by weight", {
  withr::local_seed(1)
  side <- rep(1:2, each = 20)
  weights <- rep(1:4, 10)
  data <- data.frame(
    pay = 900 * side + rnorm(40, sd = 300), age = rnorm(40, -side),
    kind = ifelse(runif(40) < side / 3, "x", "y")
  )
  groups <- two_groups(weights = weights)
  page <- measured_page(plot(groups, data = data, palette = c("red", "blue")))
  columns <- list(pay = data$pay, age = data$age, `kind = x` = data$kind == "x")
  for (group in 1:2) {
    frame <- frames_on(page)[group, ]
    bars <- shapes_in(page, c("red", "blue"))
    bars <- bars[overlaps_of(bars, frame), ]
    read <- width_reader(page, frame)
    for (name in names(columns)) {
      x <- rep(columns[[name]], weights)
      expected <- (mean(x[rep(side, weights) == group]) - mean(x)) / sqrt(mean((x - mean(x))^2))
      above <- text_at(page, name)$up - frames_on(page)$up[1]
      bar <- bars[abs(bars$up - frame$up - above) < 3, ]
      expect_near(read(c(bar$left, bar$right)), sort(c(0, expected)), 0.005)
      expect_identical(bar$fill, as_rgb(if (expected > 0) "red" else "blue"))
    }
    zero <- subset(page$shapes, wide == 0 & high > frame$high - 0.1)[group, ]
    expect_near(read(zero$across), 0, 0.005)
    expect_between(sum(bars$high) / frame$high, 0.6, 0.9)
    expect_inside(bars, frame)
  }
  expect_has(page$text$label, "standard deviations from the mean")
  expect_no_match(page$text$label, "above|below")
})
