# Two rows for each cell of a 6 x 6 grid. `east` and `north` say where that is.
planted_table <- function() {
  withr::local_seed(1)
  east <- rep(1:6, 12)
  north <- rep(rep(1:6, each = 6), 2)
  data.frame(noise = rnorm(72), east = east + rep(0:1, each = 36) / 5, north, copy = 2 * east)
}

planted_fit <- function(table) {
  weights <- c(noise = 1e-6, east = 1, north = 1, copy = 1)
  dsom(
    table, dsom_grid(6, 6, "rectangular"),
    dissimilarity = "gower", column_weights = weights, init = 1:36, epochs = 1, radius = 0.01
  )
}

test_that("many cells of a table get a panel for each column, and the result of glyphs", {
  table <- planted_table()
  fit <- planted_fit(table)
  for (data in list(NULL, table)) {
    page <- measured_page(plot(fit, data = data, groups = rep(1:2, each = 18)))
    expect_match(page$messages, "a panel for each column.*`type = \"objects\"`")
    expect_identical(page$text$label[page$text$bold], names(table))
    shown <- if (is.null(data)) "prototype" else "mean"
    expect_has(page$text$label, paste("Each cell shows its", shown))
    cells <- subset(page$shapes, corners == 4 & line == "#FFFFFF" & fill != "#1A1A1A")
    expect_near(cells$wide, rep(cells$wide[1], 4 * 36), 0.02)
    north <- cells[2 * 36 + 1:36, ]
    expect_identical(match(north$fill, unique(north$fill)), rep(1:6, each = 6))
    glyphs <- measured_page(plot(fit, "objects", data = data, groups = rep(1:2, each = 18)))
    expect_identical(page$value, glyphs$value)
    expect_legible(page)
  }
})

test_that("a small figure has the columns that the map shows best, without their copies", {
  table <- planted_table()
  fit <- planted_fit(table)
  for (data in list(NULL, table)) {
    page <- measured_page(plot(fit, data = data), c(2.5, 1.6))
    titles <- page$text$label[page$text$bold]
    expect_identical(sort(sub("copy", "east", titles)), c("east", "north"))
    expect_match(page$messages[1], "shows least \\(\"noise\"\\) and near copies of others")
  }
})

test_that("few large cells keep their glyphs, and so does any argument that is about glyphs", {
  table <- planted_table()
  has_bars <- function(...) "Bars, from the left" %in% measured_page(plot(...))$text$label
  expect_true(has_bars(square_fit(rep(1:3, 24)), data = table))
  fit <- planted_fit(table)
  expect_true(has_bars(fit, "objects"))
  expect_true(has_bars(fit, glyph = "traits"))
  expect_true(has_bars(fit, sizes = TRUE))
  expect_false(has_bars(fit))
})

test_that("how well a map shows a column is the R squared of its units", {
  weights <- rep(1:2, 16)
  model <- lm(mpg ~ factor(cyl), mtcars, weights = weights)
  expect_equal(explained_share(mtcars$mpg, mtcars$cyl, weights), summary(model)$r.squared)
})

test_that("the default figure of a graph has a line between the nodes of each edge", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph("Zachary")
  fit <- withr::with_seed(1, dsom(graph, c(3, 2)))
  ends <- igraph::as_edgelist(graph)
  lengths <- as.matrix(dist(fit$positions))[ends]
  for (draw in measurers()) {
    page <- draw(fit)
    lines <- subset(page$shapes, line %in% as_rgb("grey68"))
    expect_near(sqrt(lines$wide^2 + lines$high^2), cells_on(page)$wide[1] * lengths, 0.1)
    expect_has(page$text$label, as.character(1:34))
    expect_false(as_rgb("grey68") %in% draw(fit, "labels")$shapes$line)
  }
  expect_identical(measured_page(plot(fit))$value, measured_page(plot(fit, "umatrix"))$value)
})

test_that("`graph` joins the points of any map, unless it has too many edges", {
  edges_on <- function(page) sum(page$shapes$line %in% as_rgb("grey68"))
  expect_identical(edges_on(measured_page(plot(square_fit(1:4), graph = 1 - diag(4)))), 6L)
  dense <- measured_page(plot(square_fit(rep(1:2, 51)), graph = 1 - diag(102)))
  expect_identical(edges_on(dense), 0L)
  expect_match(dense$messages, "Leaving out the 5,151 edges")
})

test_that("numbered taxa have their lowest known rank in keys and in names", {
  skip_if_not_installed("phyloseq")
  codes <- c("549322", "OTU_7", "951", "12", "Dorea")
  counts <- `dimnames<-`(diag(5)[rep(1:5, 6), ] * 9 + 1, list(paste0("s", 1:30), codes))
  ranks <- cbind(
    Family = c("f__Enterobacteriaceae", "Rikenellaceae", "Rikenellaceae", NA, "Lachnospiraceae"),
    Genus = c("g__Escherichia", "g__", NA, NA, NA), Species = c("s__coli", NA, NA, NA, NA)
  )
  study <- phyloseq::phyloseq(
    phyloseq::otu_table(counts, taxa_are_rows = FALSE),
    phyloseq::tax_table(`rownames<-`(ranks, codes))
  )
  fit <- dsom(study, c(5, 1), dissimilarity = "bray", init = 1:5, epochs = 1, radius = 0.01)
  names <- c("Escherichia coli", "Rikenellaceae", "Rikenellaceae (2)", "unclassified", "Dorea")
  expect_has(measured_page(plot(fit, data = study))$text$label, names)
  expect_identical(unit_names(fit, study), paste(names, "high"))
})

test_that("a letter of DNA has one colour at every site", {
  sequences <- structure(c("AAC", "CGA", "GTT"), class = "dsom_dna")
  data <- new_data("alignment", sequences, 1:3, "data", square_fit(1:3))
  drawn <- data.frame(unit = 1:3, weight = 0, member = FALSE)
  picture <- traits_picture(form_objects(data), drawn, list(inches = 1, detail = 3))
  colours <- part_colours(picture$sections)[picture$shapes$part]
  letters <- c("A", "C", "G", "A", "G", "T", "C", "A", "T")
  expect_identical(match(colours, colours), match(letters, letters))
  expect_identical(picture$sections[[1]]$notes, "Squares, from the left: site 1, site 2, site 3")
})

test_that("groups of documents are named after words that many of them use", {
  units <- rep(1:2, each = 10)
  words <- cbind(
    suffield = c(90, rep(0, 19)), posted = c(8, 8, rep(0, 18)), oil = units == 1, stock = units == 2
  )
  names <- unit_names(square_fit(units), words, glyph = "marks")
  expect_identical(names, c("oil, posted", "stock"))
})

test_that("charts of groups take a missing count as zero", {
  skip_if_not_installed("Matrix")
  units <- rep(1:2, each = 10)
  words <- cbind(oil = 2 * (units == 1), stock = 1 * (units == 2))
  words[1, 1] <- NA
  page <- measured_page(plot(
    superclusters(square_fit(units), 2),
    data = Matrix::Matrix(words, sparse = TRUE), glyph = "marks", palette = "red"
  ))
  expect_in_proportion(shapes_in(page, "red")$wide, c(1, 1.8))
})

test_that("a series with one known value adds to the band of its group only at that time", {
  series <- list(c(NA, 9, NA), c(1, 1, 1), c(2, 2, 2), c(0, 0, 0), c(0, 9, 0), c(0, 0, 0))
  groups <- superclusters(square_fit(rep(1:2, each = 3)), 2)
  page <- measured_page(plot(groups, data = series, key = FALSE))
  heights <- subset(page$shapes, corners == 6)$y[[1]]
  expect_in_proportion(heights - min(heights), c(1, 1, 1, 2, 9, 2) - 1)
})

test_that("panels need a class that has some weight", {
  fit <- square_fit(rep(1:2, each = 2), weights = c(1, 0, 1, 0))
  expect_refusal(measured_page(plot(fit, by = c(NA, "a", NA, "a"))), "argument", "weight of zero")
})
