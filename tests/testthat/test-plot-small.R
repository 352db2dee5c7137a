test_that("each bar of a small chart has its name, and each group the bar that it is named after", {
  units <- rep(1:6, each = 5)
  counts <- outer(units, 1:20, function(unit, part) {
    1 + 9 * (part == unit) + (part > 6) * 5 * (unit %% 2 == part %% 2)
  })
  colnames(counts) <- paste0("genus", LETTERS[1:20])
  groups <- superclusters(chain_fit(units), 6)
  for (draw in measurers()) {
    page <- draw(groups, data = counts, glyph = "shares", palette = "red", inches = one_column)
    bars <- shapes_in(page, "red")
    names <- subset(page$text, label %in% colnames(counts) & right < min(bars$left))
    expect_has(names$label, colnames(counts)[1:6])
    expect_between(vapply(bars$up, function(up) min(abs(names$up - up)), 0), 0, 1)
    expect_match(page$messages, paste("Only the", nrow(bars) / 6, "columns"))
    expect_legible(page)
  }
})

test_that("the titles of small charts are whole, or else only numbers", {
  units <- rep(1:6, each = 3)
  groups <- superclusters(chain_fit(units), 6)
  careers <- lapply(paste("living with a partner and with", units, "children at home"), rep, 3)
  page <- measured_page(plot(groups, data = careers, key = FALSE), one_column)
  titles <- paste(page$text$label[page$text$bold], collapse = " ")
  expect_identical(titles, paste0(1:6, ": ", page$value$name, collapse = " "))
  expect_legible(page)
  tiny <- measured_page(plot(groups, data = careers, key = FALSE), c(2.2, 1.8))
  expect_identical(tiny$text$label[tiny$text$bold], as.character(1:6))
  expect_match(tiny$messages, "Leaving out what sets each group apart")
})

test_that("small cells keep their short members, and the start of long ones", {
  labels <- c(
    "BELL", "PIPER", "CANADAIR", "GULFSTREAM AEROSPACE", "MCDONNELL DOUGLAS AIRCRAFT CO",
    "AMERICAN AIRCRAFT INC", "CESSNA", "BOMBARDIERAEROSPACE"
  )
  fit <- chain_fit(rep(1:8, 5), grid = dsom_grid(4, 2))
  for (draw in measurers()) {
    page <- draw(fit, "members", labels = c(labels, paste(labels, 1:32)), inches = one_column)
    expect_has(page$text$label, c("BELL", "PIPER", "CANADAIR", "CESSNA"))
    expect_match(page$text$label, "^BOMBARD.*[.][.]", all = FALSE)
    expect_length(page$messages, 0)
    expect_legible(page)
  }
})

test_that("a word that is wider than its cell stays on the page", {
  words <- `colnames<-`(diag(8), c("petrochemical", letters[1:6], "communique"))
  for (draw in measurers()) {
    page <- draw(square_fit(1:8), data = words, glyph = "marks", key = FALSE, inches = one_column)
    expect_words(page, colnames(words))
    expect_legible(page)
  }
})

test_that("a pin at the rim of the map is whole", {
  fit <- square_fit(1:4)
  fit$positions[c(1, 4), "x"] <- c(0.501, 4.499)
  for (draw in measurers()) {
    page <- draw(fit, "umatrix", highlight = c(1, 4), key = FALSE, inches = one_column)
    rings <- subset(page$shapes, corners == 5 & line == "#FFFFFF")
    expect_identical(nrow(rings), 2L)
    reach <- c(rings$left - rings$width / 2, rings$right + rings$width / 2)
    expect_between(reach, 0, page$size[1])
  }
})

test_that("a badge covers no glyph and no border, and takes a cell where there is no room", {
  series <- lapply(1:100, function(i) c(0, 1, 0))
  groups <- rep(1:2, c(30, 70))
  for (draw in measurers()) {
    for (topology in c("hexagonal", "rectangular")) {
      fit <- chain_fit(1:100, grid = dsom_grid(10, 10, topology))
      for (side in c(3, 9)) {
        page <- draw(fit, data = series, groups = groups, key = FALSE, inches = c(side, side))
        glyphs <- shapes_in(page, "#12406B", "line")
        expect_identical(nrow(badges_on(page)), 2L)
        expect_identical(nrow(glyphs), if (side == 3) 98L else 100L)
        expect_identical(any(grepl("no room for what 2 cells", page$messages)), side == 3)
        expect_apart(badges_on(page), glyphs)
        borders <- shapes_in(page, "grey10", "line")
        expect_false(any(overlaps_of(badges_on(page), borders, slack = -0.01)))
      }
    }
  }
})

test_that("the names and the p-values of a test stay on a small page", {
  withr::local_seed(1)
  units <- rep(1:3, each = 10)
  data <- as.data.frame(units + matrix(rnorm(600, sd = 0.1), 30))
  names(data)[1] <- "a name that is far too long for it"
  tested <- dsom_test(chain_fit(units), data, times = 99)
  for (draw in measurers()) {
    page <- draw(tested, n = 12, inches = c(3, 3))
    expect_length(grep("^p = ", page$text$label), 12)
    expect_legible(page)
  }
  low <- measured_page(plot(tested), c(3, 1.5))
  expect_match(low$messages, paste("Only the first", nrow(shapes_in(low, "#1F5C8B")), "bars"))
  expect_legible(low)
})

test_that("the name of a point stands on the side that no outline crosses", {
  fit <- chain_fit(1:4, grid = dsom_grid(1, 4, "rectangular"))
  fit$positions[] <- cbind(1, c(1.45, 2, 3, 4))
  page <- measured_page(plot(fit, labels = letters[1:4], groups = c(1, 2, 2, 2)), c(2, 4))
  borders <- shapes_in(page, "grey10", "line")
  expect_false(any(overlaps_of(text_at(page, "a"), borders, slack = -0.01)))
})

test_that("the key says what the numbers under glyphs are", {
  page <- measured_page(plot(square_fit(1:2), data = list(1:2, 2:1), sizes = TRUE))
  expect_has(page$text$label, "Numbers: observations in the cell")
})

test_that("the names of points at the rim of the map turn inwards", {
  fit <- chain_fit(1:4, grid = dsom_grid(4, 1, "rectangular"))
  fit$positions[] <- cbind(c(0.52, 2, 3, 4.48), c(1.48, 1, 1, 0.52))
  labels <- c("first", "second", "third", "fourth")
  page <- measured_page(plot(fit, labels = labels), c(6, 3))
  cells <- cells_on(page, 4)
  text <- text_at(page, labels)
  ends <- function(middles, sizes) range(middles - sizes / 2, middles + sizes / 2)
  across <- ends(cells$across, cells$wide)
  up <- ends(cells$up, cells$high)
  expect_between(ends(text$across, text$wide), across[1], across[2])
  expect_between(text$up, up[1], up[2])
})
