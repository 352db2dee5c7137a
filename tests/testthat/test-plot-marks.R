# Places on the page of a chain, as steps from the middle of its first cell.
chain_reader <- function(page) {
  cell <- from_left(cells_on(page))[1, ]
  function(x, y) cbind(unlist(x) - cell$across, unlist(y) - cell$up) / cell$wide
}

test_that("the slices of a pie run clockwise from the top, and a whole pie has no seam", {
  fit <- chain_fit(rep(1:2, c(4, 1)))
  for (draw in measurers()) {
    page <- draw(fit, "pie", values = c("x", "y", "y", "y", "y"), palette = c("red", "blue"))
    read <- chain_reader(page)
    slices <- subset(filled_with(page$shapes, c("red", "blue")), corners > 6)
    slices <- slices[order(slices$fill != "#FF0000", slices$across), ]
    quarter <- read(slices$x[1], slices$y[1])
    expect_near(quarter[c(1, 2, nrow(quarter)), ], c(0, 0, 0.46, 0, 0.46, 0), 0.003)
    whole <- read(slices$x[3], slices$y[3])
    expect_near(sqrt((whole[, 1] - 1)^2 + whole[, 2]^2), 0.23, 0.003)
    expect_match(page$text$label, "Largest pie: 4", all = FALSE)
  }
})

test_that("an edge joins the middles of two cells, wider for more weight, between discs of sizes", {
  graph <- matrix(0, 7, 7)
  graph[cbind(c(1, 2, 3, 1), c(5, 6, 4, 7))] <- c(3, 1, 9, 1)
  fit <- chain_fit(rep(1:3, c(4, 2, 1)))
  for (draw in measurers()) {
    page <- draw(fit, "edges", graph = graph)
    read <- chain_reader(page)
    lines <- subset(page$shapes, corners == 2)
    expect_near(read(lines$x, lines$y), c(0, 2, 0, 1, 0, 0, 0, 0), 0.003)
    expect_between(lines$width[2] / lines$width[1], 3.3, 3.6)
    discs <- from_left(filled_with(page$shapes, "#1F5C8B"))
    expect_near(read(discs$across, discs$up), c(0:2, 0, 0, 0), 0.003)
    expect_near(discs$wide / cells_on(page)$wide, 0.5 * sqrt(c(4, 2, 1) / 4), 0.005)
  }
  page <- measured_page(plot(fit, "edges", graph = graph))
  expect_near(max(page$shapes$width) / cells_on(page)$wide[1], 0.138, 0.002)
  expect_equal(page$value$inner_edges, c(9, 0, 0))
  expect_words(page, c("Largest disc: 4 nodes", "Widest line: 4 in weight"))
  unweighted <- measured_page(plot(fit, "edges", graph = graph > 0))
  expect_has(unweighted$text$label, "Widest line: 2 edges")
})

test_that("a symmetric matrix has each edge once, whether it is dense or sparse", {
  skip_if_not_installed("Matrix")
  links <- function(graph) {
    attr(on_page(plot(chain_fit(1:3), "edges", graph = graph))$value, "links")$weight
  }
  both_ways <- rbind(c(0, 2, 0), c(2, 0, 5), c(0, 5, 0))
  uneven <- replace(both_ways, 2, 1)
  for (as_graph in list(identity, function(x) Matrix::Matrix(x, sparse = TRUE))) {
    expect_equal(links(as_graph(both_ways)), c(2, 5))
    expect_equal(links(as_graph(uneven)), c(3, 10))
  }
  for (weight in c(-1, NA, Inf)) {
    expect_refusal(links(replace(both_ways, 2, weight)), "argument", "finite numbers, and not neg")
  }
  expect_refusal(links(matrix("a", 3, 3)), "argument", "finite numbers, and not neg")
  expect_refusal(links(both_ways[, 1:2]), "argument", "square adjacency matrix")
  expect_refusal(links(dist(1:3)), "argument", "square adjacency matrix")
})

test_that("each of a few ids has a path of its own, beside the others, from a disc", {
  fit <- chain_fit(c(3, 1, 1, 2, 2, 3))
  page <- measured_page(plot(
    fit, "moves",
    id = rep(c("ann", "bob"), each = 3), time = c(3, 1, 2, 1, 2, 3), palette = c("red", "blue")
  ))
  read <- chain_reader(page)
  discs <- subset(page$shapes, corners == 20)
  expect_identical(discs$fill, as_rgb(c("red", "blue")))
  expect_near(read(discs$across, discs$up), c(-0.2, 1.2, 0, 0), 0.003)
  expect_near(discs$wide / cells_on(page)$wide[1], 0.18, 0.003)
  arrows <- subset(page$shapes, corners == 7)
  expect_identical(arrows$fill, as_rgb(c("red", "blue")))
  expect_near(read(c(arrows$left, arrows$right), 0)[, 1], c(-0.155, 1.245, 1.755, 2.155), 0.003)
  expect_words(page, c("ann", "bob", "A disc marks the start"))
})

test_that("an arrow keeps to the right of its line in any direction, and has a head", {
  grid <- dsom_grid(2, 2, "rectangular")
  fit <- chain_fit(c(rep(c(1, 4), 12), 2, 3), grid = grid)
  page <- measured_page(plot(
    fit, "moves",
    id = c(rep(1:12, each = 2), 13, 14), time = rep(1:2, 13)
  ))
  cell <- plain_cells(page)[1, ]
  arrow <- subset(page$shapes, corners == 7)
  x <- (arrow$x[[1]] - cell$across) / cell$wide
  y <- (arrow$y[[1]] - min(plain_cells(page)$up)) / cell$wide
  head <- sqrt(2) / 3
  tip <- sqrt(2) - 0.15
  expect_near((x + y) / sqrt(2), c(0.15, tip - head * c(1, 1, 0, 1, 1), 0.15), 0.003)
  expect_near((x - y) / sqrt(2) - 0.1, c(1, 1, 1, 0, -1, -1, -1) * (0.08 + head / 3 * c(
    0, 0, 1, 0, 1, 0, 0
  )), 0.003)
  expect_words(page, c("moves", "Widest arrow: 12"))
})

test_that("eleven ids have paths, twelve are summed, and only 300 arrows are drawn", {
  page_of <- function(from, to) {
    n <- length(from)
    id <- rep(seq_len(n), 2)
    measured_page(plot(chain_fit(c(from, to)), "moves", id = id, time = rep(1:2, each = n)))
  }
  expect_has(page_of(rep(1, 11), rep(2, 11))$text$label, "A disc marks the start")
  expect_has(page_of(rep(1, 12), rep(2, 12))$text$label, "Widest arrow: 12")
  all <- which(diag(18) == 0, arr.ind = TRUE)
  page <- page_of(all[, 1], all[, 2])
  expect_identical(page$messages, "Only the 300 commonest of 306 moves are drawn.")
  expect_identical(sum(page$shapes$corners == 7), 300L)
  expect_refusal(
    on_page(plot(chain_fit(1:2), "moves", id = 1:2, time = 1:2)), "argument", "nothing moves"
  )
})

test_that("the edges of a graph as the grid run from rim to rim, and groups darken their own", {
  ring <- matrix(0, 5, 5)
  ring[cbind(1:5, c(2:5, 1))] <- 1
  fit <- chain_fit(1:5, grid = as_dsom_grid(ring + t(ring)))
  for (draw in measurers()) {
    page <- draw(fit, "umatrix", groups = c(1, 1, 1, 2, 2), key = FALSE)
    nodes <- cells_on(page, 36)
    edges <- subset(page$shapes, corners == 2 & line %in% as_rgb("grey62"))
    to_nodes <- sqrt(
      outer(unlist(edges$x), nodes$across, `-`)^2 + outer(unlist(edges$y), nodes$up, `-`)^2
    )
    expect_near(apply(to_nodes, 1, min), nodes$wide[1] / 2)
    expect_equal(tabulate(max.col(-to_nodes, "first")), rep(2, 5))
    expect_near(nodes$wide / min(dist(nodes[c("across", "up")])), 0.8, 0.01)
    expect_identical(sum(page$shapes$line %in% as_rgb("grey10")), 5L * 36L + 3L)
  }
})

test_that("the panels of `by` say what a number means, and who is left out", {
  data <- data.frame(wave = c(10, 9, 9, 10, NA, 9, 9))
  page <- measured_page(plot(line_fit(), "objects", data = cbind(data, v = 1:7), by = "wave"))
  expect_identical(unique(page$value$panel), c("wave 9", "wave 10"))
  expect_identical(page$messages, "Leaving out 1 observation with no class in `by`.")
  draw <- function(...) on_page(plot(...))$value
  expect_identical(unique(draw(line_fit(), "hits", by = data$wave)$panel), c("9", "10"))
  weightless <- line_fit(weights = c(1, 0, 1, 1, 1, 1, 1))
  expect_identical(unique(draw(weightless, "hits", by = c("x", "y", rep("x", 5)))$panel), "x")
  expect_refusal(draw(line_fit(), "hits", by = rep(NA, 7)), "argument", "`by` is all missing")
  expect_refusal(draw(chain_fit(rep(1:2, 20)), "hits", by = c(1:37, 1:3)), "limit", "37 classes")
  two <- data.frame(u = 1:7, v = 7:1)
  expect_refusal(
    draw(line_fit(), "property", values = two, by = data$wave), "argument", "needs one variable"
  )
  expect_refusal(
    draw(line_fit(), "property", values = cbind(two, w = NA_real_)), "argument", "\"w\" of `values`"
  )
})

test_that("the key is named after the values, as they were written", {
  cars <- data.frame(price = 1:7)
  title <- function(code) grep("mean", on_page(code)$text$label, value = TRUE)
  expect_identical(title(plot(line_fit(), "property", values = cars$price)), "price (mean)")
  expect_identical(title(plot(line_fit(), "property", values = log(1:7))), "log(1:7) (mean)")
  arguments <- list(line_fit(), "property", values = 1:7)
  expect_identical(title(do.call(plot, arguments)), "values (mean)")
})
