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

test_that("glyphs are data, which scales and themes act on", {
  skip_if_not_installed("ggplot2")
  careers <- lapply(line_points, function(x) c("home", if (x > 4) "work" else "home"))
  plot <- ggplot2::autoplot(line_fit(), data = careers, palette = c(home = "red", work = "blue"))
  area <- function(plot, colour) sum(shapes_in(on_page(plot), colour)$area)
  recoloured <- suppressMessages(plot + ggplot2::scale_fill_manual(values = c("green", "black")))
  expect_gt(area(plot, "red"), 10000)
  expect_equal(area(recoloured, "green"), area(plot, "red"), tolerance = 0.1)
  expect_equal(area(plot + ggplot2::scale_y_reverse(), "red"), area(plot, "red"), tolerance = 0.01)
  expect_has(on_page(plot)$text$label, "home")
  expect_length(on_page(plot + ggplot2::theme(legend.position = "none"))$text$label, 0)
})

test_that("a fill scale recolours panels, and labels suit the new colours", {
  skip_if_not_installed("ggplot2")
  fill <- function(low, high) ggplot2::scale_fill_gradient(low = low, high = high, guide = "none")
  values <- data.frame(up = line_points, down = -line_points)
  page <- on_page(ggplot2::autoplot(line_fit(), "property", values = values) + fill("blue", "red"))
  expect_identical(nrow(shapes_in(page, c("blue", "red"))), 4L)
  inks <- function(colour) {
    plot <- suppressMessages(ggplot2::autoplot(line_fit(), "prototypes") + fill(colour, colour))
    withr::local_pdf(NULL)
    print(plot)
    grid::grid.force()
    labels <- grid::grid.get("GRID.text", grep = TRUE, global = TRUE)
    unique(if (grid::is.grob(labels)) labels$gp$col else labels[[1]]$gp$col)
  }
  expect_gt(sum(col2rgb(inks("grey10"))), 700)
  expect_lt(sum(col2rgb(inks("white"))), 100)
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
