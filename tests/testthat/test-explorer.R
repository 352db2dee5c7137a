# The page itself is driven by tools/explorer.

test_that("the page has the scene's shapes and colours, and members nearest first", {
  skip_if_not_installed("jsonlite")
  fit <- line_fit()
  data <- data.frame(at = rev(line_points) / 3, kind = c(NA, rep("x", 6)))
  page <- jsonlite::fromJSON(
    as_json(explorer_data(fit, data, NULL, NULL, NULL)), simplifyDataFrame = FALSE
  )
  scene <- map_scene(fit, "prototypes")
  expect_equal(c(t(page$units$corners)), c(t(scene$polygons[c("x", "y")])), tolerance = 1e-3)
  expect_identical(with(page$colourings[[1]], fills[index + 1]), cell_colours(scene))
  expect_identical(page$members$labels, c("a", "b", "d", "c", "e", "f", "g"))
})

test_that("past its limit a page lists an even sample of each unit, from its prototype on", {
  fit <- dsom(dist(c(1:9, 100)), c(2, 1), init = c(5, 10), radius = 0.01)
  expect_identical(listed_members(fit, 24e6), ranked_members(fit))
  # The first unit's members are 5, 4, 6, 3, 7, 2, 8, 1 and 9, nearest first.
  expect_identical(listed_members(fit, 24e6 * 10 / 4.5), c(5L, 3L, 8L, 10L))
  expect_identical(listed_members(fit, 1e12), c(5L, 10L))
  withr::local_options(dsom.explorer_limit = 2)
  expect_length(listed_members(fit, 0), 10)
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

test_that("a page that is written again keeps its permissions", {
  skip_if_not_installed("jsonlite")
  skip_on_os("windows")
  path <- withr::local_tempfile(lines = "private")
  Sys.chmod(path, "600")
  dsom_explorer(line_fit(), file = path)
  expect_identical(format(file.mode(path)), "600")
  expect_identical(readLines(path, 1), "<!DOCTYPE html>")
})

test_that("a saved widget needs no file outside the package", {
  skip_if_not_installed("htmlwidgets")
  needs <- dsom_explorer(line_fit())$dependencies
  expect_identical(vapply(needs, `[[`, "", "package"), "dsom")
  expect_false(any(grepl("</script|<!--|^import ", explorer_script())))
})

test_that("a far value lies beyond the key, unless limits are given", {
  fit <- dsom(dist(1:100), c(10, 10), init = 1:100, radius = 0.1)
  data <- data.frame(v = c(1:99, 1e6))
  first <- function(...) {
    page <- explorer_data(fit, data, NULL, NULL, NULL, list(shading = "v", ...))
    page$colourings[[page$first_colouring + 1]]
  }
  expect_gt(length(first()$fills), 50)
  expect_match(first()$key$notes, "beyond the key")
  expect_identical(
    c(first(limits = c(0, 1e6), palette = c("red", "blue"))$fills), c("#FF0000", "#0000FF")
  )
  expect_refusal(dsom_explorer(fit, data, shading = "w", file = tempfile()), "argument", "shading")
})

test_that("a shading by class shows purity and ties", {
  # The units hold 2, 3 and 2 observations.
  shading <- class_colouring(line_fit(), factor(c("x", "x", "x", "x", "y", "x", "y")), NULL)
  expect_identical(c(shading$values), c("x (100%)", "x (67%)", "a tie of x and y (50% each)"))
  fills <- c(shading$fills)[shading$index + 1]
  expect_identical(fills[c(1, 3)], c(shading$key$colours))
  expect_true(all(col2rgb(fills[2]) > col2rgb(fills[1])))
})
