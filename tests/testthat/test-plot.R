test_that("every type draws on every grid, and returns its data invisibly", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  grids <- list(c(1, 1), c(5, 1), c(1, 3), dsom_grid(3, 3, "rectangular", TRUE), random_graph(7))
  for (grid in grids) {
    for (d in list(eurodist, generators$all_zero(21))) {
      fit <- dsom(d, grid)
      for (type in cell_maps) {
        drawn <- withVisible(
          plot(fit, type, values = values_for(type, 21), groups = 1, newdata = d)
        )
        expect_identical(
          list(drawn$visible, drawn$value$unit), list(FALSE, seq_along(fit$prototypes))
        )
      }
      expect_identical(expect_invisible(plot(fit, "history")), fit$history)
      expect_setequal(expect_invisible(plot(superclusters(fit, 1)))$unit, seq_along(fit$prototypes))
      expect_identical(expect_invisible(plot(fit$grid))$unit, seq_along(fit$prototypes))
    }
  }
})

test_that("each plot takes one place under mfrow, and leaves par() as it was", {
  withr::local_pdf(NULL)
  fit <- seeded_fit(eurodist, c(3, 2))
  par(mfrow = c(2, 3), mar = c(3, 3, 2, 1), lheight = 2)
  settings <- function() {
    all <- par(no.readonly = TRUE)
    all[setdiff(names(all), c("usr", "xaxp", "yaxp", "fig", "mfg"))]
  }
  plot(1)
  before <- settings()
  plot(fit, groups = 2)
  plot(fit, "history")
  plot(superclusters(fit, 2))
  plot(fit, "pie", values = values_for("pie", 21))
  expect_identical(par("mfg"), c(2L, 2L, 2L, 3L))
  expect_equal(settings(), before)
  expect_equal(xinch(1), yinch(1))
})

test_that("bad requests are refused", {
  fit <- line_fit()
  expect_snapshot({
    refusal(plot(fit, "codes"))
    refusal(plot(fit, "property"))
    refusal(plot(fit, "prototypes", values = 1:7))
    refusal(plot(fit, "pie", values = 1:7))
    refusal(plot(fit, "property", values = 1:3))
    refusal(plot(fit, groups = 1:2))
    refusal(plot(fit, palette = "nonsense"))
    refusal(plot(fit, "history", groups = 2))
  })
})

test_that("the pictures stay as they are", {
  # testthat deletes the snapshots of a skipped test, unless they are announced.
  lapply(c("prototypes.svg", "pie.svg", "history.svg"), announce_snapshot_file)
  skip_if_not_installed("vdiffr")
  fit <- readRDS(test_path("fixtures", "format-1.rds"))$cars$fit
  vdiffr::expect_doppelganger("prototypes", function() plot(fit, "prototypes", groups = 3))
  vdiffr::expect_doppelganger("pie", function() plot(fit, "pie", values = factor(mtcars$gear)))
  vdiffr::expect_doppelganger("history", function() plot(fit, "history"))
})
