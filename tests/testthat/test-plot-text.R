test_that("a cell lists two members at the least, and more as lines of 6.6 points fit", {
  expect_identical(vapply(c(0.1, 0.3, 0.4, 0.5, 0.6, 1), member_lines, 0), c(2, 2, 3, 4, 4, 7))
})

test_that("sizes are written only if the longest fits its cell", {
  written <- function(size, inches) {
    size_text(list(inches = inches), data.frame(x = 1:3, y = 0, size = size), 1)$label
  }
  expect_identical(written(c(5, 0, 999), 0.2), c("5", "999"))
  expect_null(written(c(5, 0, 1000), 0.2))
  expect_length(written(c(5, 0, 1000), 0.3), 2)
  expect_null(written(c(5, 0, 9), 0.1))
})

test_that("a wide label at the map's edge moves inwards, unless it would leave its cell", {
  box <- text_boxes(list(x = 2, y = 0), 1, "label", width = 4, height = 4, may_spill = TRUE)
  placed <- function(width) legible_text(box, width, 1, 1, 1, keeps_all = FALSE, ends = c(0, 40))
  expect_equal(expect_silent(placed(7)), list(scale = 1, x = 3.5))
  expect_message(too_wide <- placed(8), "Leaving out 1 of 1 label")
  expect_true(is.na(too_wide$scale))
})

test_that("a key leaves room for the bold letters of its title", {
  withr::local_pdf(NULL)
  items <- data.frame(label = "little field", kind = c("title", "note"), section = 1)
  widths <- key_layout(items, 1, c(7, 7), in_columns = TRUE)$width
  inches <- function(font) graphics::strwidth("little field", "inches", font = font)
  expect_equal(widths[1] - widths[2], inches(2) - inches(1))
})
