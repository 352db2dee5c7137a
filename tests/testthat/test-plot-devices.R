recorded <- function(code, inches) {
  withr::local_pdf(NULL, inches[1], inches[2], useKerning = FALSE)
  dev.control("enable")
  suppressMessages(code)
  recordPlot()
}

test_that("a figure that is replayed at another size is the one that is drawn at that size", {
  units <- rep(1:6, 5)
  fit <- chain_fit(units, grid = dsom_grid(3, 2))
  data <- data.frame(pay = units + 1:30 %% 2, age = 60 - units^2)
  tested <- withr::with_seed(1, dsom_test(fit, data, times = 19))
  figures <- list(
    function() plot(fit, "umatrix", main = "Top", caption = "Foot"),
    function() plot(fit, "property", values = data),
    function() plot(superclusters(fit, 2), data = data),
    function() plot(dsom_profile(fit, data)),
    function() plot(tested)
  )
  for (draw in figures) {
    small <- recorded(draw(), c(4, 3))
    for (inches in list(c(10, 7), c(3, 6))) {
      replayed <- measured_page(replayPlot(small), inches)
      drawn <- measured_page(draw(), inches)
      expect_near(replayed$shapes$x, drawn$shapes$x, 0.02)
      expect_near(replayed$shapes$y, drawn$shapes$y, 0.02)
      expect_equal(replayed$text, drawn$text)
      expect_legible(replayed)
    }
  }
})

test_that("what the user draws stays in its cell on a replay, which calls no function again", {
  fit <- square_fit(1:3)
  calls <- 0
  glyph <- function(prototype, members) {
    calls <<- calls + 1
    rect(0, 0, 1, 1, col = "red")
  }
  plot <- recorded(inches = c(3, 4), {
    plot(fit, glyph = glyph, key = FALSE)
    points(fit$grid$coords[2, , drop = FALSE], pch = 15, col = "blue")
  })
  page <- measured_page(replayPlot(plot), c(9, 2))
  cells <- plain_cells(page)
  boxes <- shapes_in(page, "red")
  expect_near(boxes[c("across", "up")], cells[c("across", "up")])
  expect_near(boxes[c("wide", "high")], 0.88 * cells[c("wide", "high")])
  expect_near(shapes_in(page, "blue")[c("across", "up")], cells[2, c("across", "up")])
  expect_identical(calls, 3)
})

test_that("under layout() a map is made for its own panel, however narrow that is", {
  fit <- chain_fit(rep(1:6, 2), grid = dsom_grid(3, 2))
  series <- lapply(1:12, function(i) c(0, i, 1))
  messages_after <- function(widths) {
    page <- measured_page(inches = c(8, 4), {
      layout(t(1:2), widths = widths)
      par(mar = c(1, 2, 1, 2))
      plot.new()
      plot(fit, data = series, key = FALSE)
    })
    expect_identical(nrow(cells_on(page)), 6L)
    page$messages
  }
  expect_length(messages_after(c(1, 8)), 0)
  expect_identical(grep("Leaving out the members", messages_after(c(12, 1))), 1L)
})

test_that("a bad request starts no page, and a plot region of the user's stays", {
  withr::local_pdf(NULL)
  dev.control("enable")
  expect_refusal(plot(square_fit(1:2), "pie"), "argument", "needs `values`")
  expect_length(recordPlot()[[1]], 0)
  par(plt = c(0.3, 0.6, 0.2, 0.9))
  plot(square_fit(1:2))
  expect_equal(par("plt"), c(0.3, 0.6, 0.2, 0.9))
})

test_that("letters that pdf() lacks get one warning, which names a device that has them", {
  skip_if_not(l10n_info()[["UTF-8"]])
  withr::local_envvar("_R_CHECK_MBCS_CONVERSION_FAILURE_" = NA)
  labels <- c("\u043c\u0430\u043c\u0430", "\u0434\u043e\u043c")
  file <- withr::local_tempfile()
  withr::local_pdf(file, encoding = "ISOLatin1")
  warnings <- capture_warnings(plot(square_fit(1:2), labels = labels, main = labels[1]))
  expect_length(warnings, 1)
  expect_match(warnings, "cairo_pdf()", fixed = TRUE)
})

test_that("postscript() has every edge and every faint member", {
  fit <- square_fit(rep(1:3, 2))
  ring <- diag(6)[c(2:6, 1), ]
  edges <- function(graph) postscript_strokes(plot(fit, "edges", graph = graph, key = FALSE))
  expect_identical(edges(ring) - edges(0 * ring), 3L)
  series <- lapply(1:6, function(i) c(0, i, 1))
  expect_no_warning(strokes <- postscript_strokes(plot(fit, data = series, key = FALSE)))
  expect_identical(strokes, 3L + 6L)
})

test_that("the cairo devices and svglite draw a map with its words", {
  skip_if_not(capabilities("cairo"))
  skip_if_not_installed("svglite")
  fit <- square_fit(1:2)
  draw <- function(device, ...) {
    file <- withr::local_tempfile(.local_envir = parent.frame())
    device(file)
    on.exit(dev.off())
    expect_silent(plot(fit, ...))
    file
  }
  for (device in list(cairo_pdf, png)) {
    expect_gt(file.size(draw(device, "umatrix", main = "Top")), file.size(draw(device, "grid")))
  }
  svg <- readLines(draw(svglite::svglite, "prototypes", labels = c("oak", "elm")))
  expect_length(grep(">(oak|elm)</text>", svg), 2)
})
