labelled_page <- function(labels, ..., units = seq_along(labels), inches = c(7, 3)) {
  fit <- square_fit(units)
  measured_page(plot(fit, "prototypes", labels = labels, key = FALSE, ...), inches)
}

test_that("labels stand in the middle of their cells at one size, and only a long one shrinks", {
  labels <- c("ab", "cd", "ef", "gh", "WWWWWWWWWW")
  for (draw in measurers()) {
    page <- draw(square_fit(1:5), "prototypes", labels = labels, key = FALSE, inches = c(6, 2))
    cells <- from_left(cells_on(page, 4))
    text <- text_at(page, labels)
    expect_near(text[c("across", "up")], cells[c("across", "up")], 1.5)
    expect_between(text$points[1:4], 11, 12)
    expect_between(text$wide[5] / cells$wide[5], 0.8, 0.95)
  }
  expect_equal(labelled_page(labels[1:2], cex = 2)$text$points, c(24, 24))
  expect_equal(labelled_page(labels[1:2], cex = 0.25)$text$points, c(3, 3))
})

test_that("labels wrap at spaces and after punctuation, and what four lines cannot hold is cut", {
  lines_of <- function(label) utils::head(labelled_page(c(label, "z"))$text$label, -1)
  expect_identical(lines_of("ten   chars"), "ten chars")
  expect_identical(lines_of("alpha beta gamma delta"), c("alpha beta", "gamma delta"))
  expect_identical(lines_of("north_west/south_east"), c("north_west/", "south_east"))
  expect_identical(lines_of(strrep("x", 24)), strrep("x", 24))
  expect_identical(lines_of(strrep("x", 50)), strrep("x", c(20, 20, 10)))
  long <- lines_of(paste(rep(letters, 5), collapse = " "))
  expect_length(long, 4)
  expect_match(paste(long, collapse = " "), "^a b c .* [a-z][.][.]$")
})

test_that("a label may spill over its cell only where it covers no other, and a message counts", {
  crowded <- labelled_page(rep("mmmmm", 10), inches = c(2.6, 1))
  cells <- from_left(cells_on(crowded, 4))
  expect_near(crowded$text$across[-1], cells$across[c(3, 5, 7, 9)])
  expect_near(crowded$text$left[1], cells$left[1])
  expect_identical(crowded$messages, paste(
    "Leaving out 5 of 10 labels, which would be smaller than 6 points.",
    "A larger figure or a smaller grid has room for more."
  ))
  roomy <- labelled_page(rep(c("i", "mmmmm"), 5), inches = c(2.6, 1))
  expect_identical(nrow(roomy$text), 10L)
  expect_length(roomy$messages, 0)
  too_wide <- labelled_page(rep(c("i", "mmmmmmmmm"), 5), inches = c(2.6, 1))
  expect_identical(too_wide$text$label, rep("i", 5))
  fit <- chain_fit(1:4, grid = dsom_grid(1, 4, "rectangular"))
  column <- measured_page(plot(fit, "prototypes", labels = rep("mmmmm", 4), key = FALSE), c(1, 1.1))
  expect_identical(nrow(column$text), 4L)
})

test_that("the badge of a group is a dark plate under its name, at the foot of one of its cells", {
  for (draw in measurers()) {
    page <- draw(square_fit(1:4), "prototypes", groups = c("P", "P", "P", "Q"), key = FALSE)
    cells <- from_left(cells_on(page, 4))
    names <- text_at(page, c("P", "Q"))
    plates <- from_left(badges_on(page))
    expect_near(names$across, cells$across[c(2, 4)])
    expect_near((plates$up - cells$up[1]) / cells$high[1], -0.41, 0.005)
    expect_near(plates[c("across", "up")], names[c("across", "up")], 1)
    expect_between(plates$wide - names$wide, 3, 9)
    expect_between(plates$high / names$points, 1.1, 1.3)
    expect_identical(names$colour, as_rgb(c("white", "white")))
    dark <- subset(page$shapes, line %in% as_rgb("grey10"))
    pale <- subset(page$shapes, line %in% "#FFFFFF" & corners == 2)
    expect_identical(nrow(dark), 11L)
    expect_near(subset(dark, wide < 0.1)$across |> sort(), c(cells$left[c(1, 4)], cells$right[4]))
    expect_near(pale$width / dark$width, 2.2, 0.05)
  }
})

test_that("names of regions stand within them, or else in the key after a number", {
  fit <- chain_fit(1:18, grid = dsom_grid(6, 3, "rectangular"))
  names <- c("a rather wide name", "another wide name", "the rest")
  groups <- names[rep(c(1, 2, 3, 3, 3, 3), 3)]
  large <- measured_page(plot(fit, "groups", groups = groups), c(9, 5))
  expect_identical(paste(large$text$label, collapse = " "), paste(names, collapse = " "))
  small <- measured_page(plot(fit, "groups", groups = groups), c(2.5, 2))
  expect_words(small, c(1:3, paste0(1:3, ": ", names)))
  for (page in list(large, small)) {
    cells <- cells_on(page, 4)
    regions <- do.call(rbind, lapply(split(cells, groups), hull_of))
    expect_inside(from_left(badges_on(page)), regions)
    expect_legible(page)
  }
})

test_that("only the largest piece of a group has its long name", {
  data <- list2DF(list(`a very long column name` = rep(c(9, 0, 9), c(10, 10, 20))))
  fit <- square_fit(rep(1:4, each = 10))
  page <- measured_page(plot(fit, "groups", groups = c(1, 2, 1, 1), data = data))
  text <- from_left(page$text[grep("^[12]", page$text$label), ])
  expect_identical(text$label, c("1", "2: a very", "1: a very"))
})

test_that("a title stands above the map and a caption below it, and both are made to fit", {
  caption <- paste(rep("a caption of many words", 6), collapse = " ")
  page <- labelled_page(c("a", "b"), main = "Title", caption = caption, inches = c(4, 2))
  map <- hull_of(page$shapes)
  title <- text_at(page, "Title")
  lines <- page$text[grep("words", page$text$label), ]
  expect_true(title$bold)
  expect_near(title$across, 144)
  expect_between(title$bottom - map$top, 2, 10)
  expect_identical(paste(lines$label, collapse = " "), caption)
  expect_near(lines$left, 3.6)
  expect_between(map$bottom - max(lines$top), 2, 10)
  expect_legible(page)
  shrunk <- labelled_page(c("a", "b"), main = strrep("wide ", 14), inches = c(4, 2))
  expect_between(text_at(shrunk, strrep("wide ", 14))$points, 7, 9)
  cut <- labelled_page(c("a", "b"), main = strrep("wide ", 50), inches = c(4, 2))
  expect_match(cut$text$label[1], "^wide .*[.][.]$")
  expect_between(cut$text$wide[1], 250, 288)
  expect_equal(labelled_page(c("a", "b"), main = "")$shapes, labelled_page(c("a", "b"))$shapes)
  expect_refusal(labelled_page(c("a", "b"), main = 1), "argument", "`main` must be a string")
})

test_that("panels are in reading order, in the rows that make them largest, under their names", {
  fit <- chain_fit(rep(1:4, 6), grid = dsom_grid(2, 2, "rectangular"))
  classes <- rep(letters[1:6], each = 4)
  for (draw in measurers()) {
    for (columns in 2:3) {
      page <- draw(fit, "hits", by = classes, inches = 2 * c(columns, 6 / columns))
      cells <- cells_on(page, 4)
      maps <- do.call(rbind, lapply(split(cells, rep(1:6, each = 4)), hull_of))
      maps <- maps[order(-round(maps$up), maps$across), ]
      names <- text_at(page, letters[1:6])
      expect_length(unique(round(maps$across)), columns)
      expect_near(names$across, maps$across)
      expect_between(names$bottom - maps$top, 0, 10)
      expect_between(maps$wide, 110, 144)
      expect_legible(page)
    }
  }
})
