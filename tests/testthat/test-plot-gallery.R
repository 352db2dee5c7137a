# Margins, gaps and sizes of text have no value to work out. These pictures were judged by eye.
# Each has its figures at a large and a small size, which take different ways through the layout.

test_that("the layout of figures stays as it is, large and small", {
  units <- rep(1:6, c(4, 6, 8, 5, 3, 4))
  fit <- chain_fit(units, grid = dsom_grid(3, 2))
  groups <- superclusters(fit, 3, method = "ward")
  data <- data.frame(
    `yearly pay before any tax` = 1000 * units + 100 * (1:30 %% 7), age = 60 - 1:30,
    sector = c("farming", "mining and quarrying", "trade")[1 + (units > 2) + (1:30 %% 5 == 0)],
    check.names = FALSE
  )
  series <- lapply(1:30, function(i) units[i] * c(0, 1, 3, 2) + i %% 3)
  trained <- dsom(dist((1:40)^1.5), c(4, 1), init = 1:4, epochs = 6, radius = c(2, 0.3))
  words <- paste(rep("A caption that needs more than a line.", 3), collapse = " ")
  regions <- c("the north and its islands", "the south", "east")[c(1, 1, 3, 2, 2, 1)]
  figures <- list(
    panels = function() plot(fit, "property", values = data, main = "Traits", caption = words),
    classes = function() plot(fit, "quality", by = data$sector, groups = groups),
    curves = function() plot(fit, "objects", data = series, limits = c(0, 15), sizes = TRUE),
    regions = function() plot(fit, "groups", groups = regions),
    epochs = function() plot(trained, "history"),
    tree = function() plot(groups, main = "Tree"),
    bands = function() plot(groups, data = series, caption = "Four steps"),
    bars = function() plot(groups, data = data),
    profile = function() plot(dsom_profile(fit, data, groups), main = "Profile"),
    effects = function() plot(withr::with_seed(1, dsom_test(fit, data, times = 99)))
  )
  # testthat deletes the snapshots of a skipped test, unless they are announced.
  lapply(paste0(names(figures), ".svg"), announce_snapshot_file)
  skip_if_not_installed("vdiffr")
  for (name in names(figures)) {
    vdiffr::expect_doppelganger(name, function() {
      layout(rbind(c(1, 2), c(1, 0)), widths = c(7, 3), heights = c(3, 5))
      par(cex = 1, mar = c(4, 4, 2, 2.5))
      for (size in 1:2) suppressMessages(figures[[name]]())
    })
  }
})
