test_that("autoplot() draws the same cells, and can be extended", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  fit <- seeded_fit(dist(iris[1:4]), c(7, 7), init = "random", radius = c(2, 0.5))
  for (type in cell_maps) {
    values <- values_for(type, 150)
    picture <- ggplot2::autoplot(fit, type, values = values, groups = 3)
    expect_identical(picture$data, plot(fit, type, values = values, groups = 3))
    expect_silent(print(picture + ggplot2::geom_point()))
  }
})

test_that("autoplot() draws its labels", {
  skip_if_not_installed("ggplot2")
  file <- withr::local_tempfile()
  withr::with_pdf(
    file, print(ggplot2::autoplot(seeded_fit(eurodist, c(1, 1)))),
    compress = FALSE, useKerning = FALSE
  )
  expect_match(readLines(file, warn = FALSE), "(Lyons)", fixed = TRUE, all = FALSE, useBytes = TRUE)
})

test_that("a level that is no unit's majority keeps its swatch in ggplot2", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  values <- c("x", "x", "y", "y", "rare", "x", "x")
  plot <- ggplot2::autoplot(line_fit(), "property", values = values, palette = c(
    x = "red", y = "blue", rare = "#123456"
  ))
  fills <- function(grob) {
    c(grob$gp$fill, unlist(lapply(c(grob$grobs, grob$children), fills)))
  }
  expect_true(any(startsWith(as.character(fills(ggplot2::ggplotGrob(plot))), "#123456")))
})

test_that("panels, edges, dendrograms and profiles draw in both systems", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  fit <- seeded_fit(dist(iris[1:4]), c(4, 3))
  drawn <- plot(fit, "property", values = iris, groups = 2)
  expect_equal(
    drawn$value[drawn$variable == "Sepal.Width"], c(tapply(iris[[2]], fit$clustering, mean)),
    ignore_attr = TRUE
  )
  panels <- ggplot2::autoplot(fit, "property", values = iris, groups = 2)
  expect_identical(panels$data, drawn)
  near <- as.matrix(dist(iris[1:4])) < 0.5
  profile <- dsom_profile(fit, iris, 3)
  pictures <- list(
    panels, ggplot2::autoplot(fit, "edges", graph = near), ggplot2::autoplot(profile),
    ggplot2::autoplot(superclusters(fit))
  )
  for (picture in pictures) expect_silent(print(picture))
  expect_setequal(plot(profile)$group, 1:3)
})
