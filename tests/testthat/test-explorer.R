# The page itself is driven by tools/explorer.

test_that("the page has the layer's shapes and colours, and members nearest first", {
  skip_if_not_installed("jsonlite")
  fit <- line_fit()
  data <- data.frame(at = rev(line_points) / 3, kind = c(NA, rep("x", 6)))
  page <- jsonlite::fromJSON(
    as_json(explorer_data(fit, data, NULL, NULL, NULL)), simplifyDataFrame = FALSE
  )
  layer <- map_layer(fit, "prototypes")
  expect_equal(c(t(page$units$corners)), c(t(layer$polygons[c("x", "y")])), tolerance = 1e-3)
  expect_identical(with(page$colourings[[1]], fills[index + 1]), cell_colours(layer))
  expect_identical(page$members$labels, c("a", "b", "d", "c", "e", "f", "g"))
  numbers <- readBin(
    jsonlite::base64_dec(page$members$columns[[1]]$numbers), 0, 7, endian = "little"
  )
  expect_identical(numbers, c(0, 1, 5, 4, 7, 12, 14) / 3)
  expect_identical(page$members$columns[[2]]$codes, c(rep(0L, 6), -1L))
})

test_that("past its limit a page keeps each unit's nearest members", {
  withr::local_options(dsom.explorer_limit = 6)
  expect_identical(listed_members(line_fit(), 0), c(1L, 2L, 4L, 3L, 6L, 7L))
})

test_that("it is a widget, or one file in which users' text opens no tag", {
  skip_if_not_installed("htmlwidgets")
  expect_s3_class(dsom_explorer(line_fit()), "htmlwidget")
  path <- withr::local_tempfile()
  expect_invisible(
    dsom_explorer(line_fit(), labels = rep("<b>", 7), main = "</script>", file = path)
  )
  page <- readLines(path)
  expect_false(any(grepl("<b>|src=", page)))
  expect_identical(sum(grepl("</script>", page)), 2L)
  expect_refusal(
    dsom_explorer(line_fit(), file = file.path(path, "no.html")), "file", "Cannot write"
  )
  expect_refusal(dsom_explorer(line_fit(), iris), "argument", "7 rows")
})
