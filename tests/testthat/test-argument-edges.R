# Each value of `...` is a function of nothing, whose outcome must match its name.
expect_said <- function(...) expect_outcomes(function(run) run(), ...)

gaps <- function(a, b) abs(outer(a, b, `-`))

test_that("counts, numbers, flags and strings are checked at their edges", {
  fit_with <- function(...) function() class(dsom(dist(1:9), c(2, 1), init = 1:2, ...))
  expect_said(
    `.epochs. must be a whole number, at least 1, not 0` = fit_with(epochs = 0),
    `not 1.5` = fit_with(epochs = 1.5), `not c[(]1, 2[)]` = fit_with(epochs = 1:2),
    `not a numeric vector of length 5` = fit_with(epochs = 1:5), `not Inf` = fit_with(epochs = Inf),
    `not a 1 x 2 numeric matrix` = fit_with(epochs = t(1:2)),
    `not an object of class factor` = fit_with(epochs = factor(1)),
    `is 100,001, but the limit is 100,000` = fit_with(epochs = 100001),
    `.ratio. must be a positive number` = fit_with(ratio = 0),
    `.repeats. must be TRUE or FALSE` = fit_with(repeats = NA),
    `not all .weights. are whole` = fit_with(repeats = TRUE, weights = 1:9 / 2),
    `.weights. must be numbers` = fit_with(weights = letters[1:9]),
    `.weights. must be numbers` = fit_with(weights = as.difftime(1:9, units = "days")),
    `.model. must be "median" or "relational", not NA` = fit_with(model = NA_character_),
    `.epohcs..\nDid you mean .epochs.` = fit_with(epohcs = 1),
    `.property..$` = fit_with(property = 1),
    `Did you mean .values.` = \() plot(line_fit(), "property", property = 1:7),
    `.eopohcs..$` = fit_with(eopohcs = 1),
    `Give it to .as_dissimilarity` = fit_with(absent = 1), `an argument too many` = fit_with(3)
  )
})

test_that("methods and layers are named once each, and print what they were given", {
  caseless <- dsom_method("edit", ignore_case = TRUE)
  expect_said(
    `given once, by its name` = \() dsom_method("om", 2),
    `given once, by its name` = \() dsom_method("om", costs = 2, 1),
    `given once, by its name` = \() dsom_method("om", costs = 2, costs = 1),
    `no option called .size..\nIt takes .costs. and .indel.` = \() dsom_method("om", size = 1),
    `given both` = \() dsom("a", dissimilarity = caseless, ignore_case = TRUE),
    `dsom_method[(]"om", indel . 3` = \() dsom("a", dissimilarity = "edit", indel = 3),
    `Each layer must be given once` = \() dsom_layers(),
    `Each layer must be given once` = \() dsom_layers(a = "om", "om"),
    `Each layer must be given once` = \() dsom_layers(a = "om", a = "om"),
    `.a. must be a method, a function or "dist"` = \() dsom_layers(a = 1),
    `finite and not negative` = \() dsom_layers(a = "om", .weights = -1),
    `finite and not negative` = \() dsom_layers(a = "om", .weights = "1"),
    `once at most.*has "a"` = \() dsom_layers(a = "om", .weights = c(a = 1, a = 2)),
    `a weight for each of 1 layer, not all zero` = \() dsom_layers(a = "om", .weights = 0),
    `a weight for each of 1 layer` = \() dsom_layers(a = "om", .weights = 1:2)
  )
  expect_output(print(dsom_method("om", costs = 3)), "^<dsom_method> \"om\", costs = 3$")
  layers <- dsom_layers(
    a = dsom_method("om"), b = gaps, c = "dist", .weights = c(b = 2), .scale = FALSE
  )
  expect_identical(utils::capture.output(layers), c(
    "<dsom_layers> without scaling", "  a: \"om\", weight 1", "  b: a function, weight 2",
    "  c: \"dist\", weight 1"
  ))
  expect_identical(utils::capture.output(dsom_layers(a = "om"))[1], "<dsom_layers>")
})

test_that("costs are a positive number or a sound square, whose columns go by name", {
  costs <- function(values, rows = c("a", "b"), columns = rows) {
    matrix(values, 2, 2, dimnames = list(rows, columns))
  }
  expect_outcomes(
    function(x) dsom_dist(list("a", "b"), method = dsom_method("om", costs = x)),
    `= 1.5` = costs(c(1.5, 0, 0, 1.5), columns = c("b", "a")),
    `= 1.5` = costs(c(0, 1.5, 1.5, 0), NULL, c("a->", "b->")),
    `= 1.5` = dist(c(a = 0, b = 1.5)), `= 1` = costs(c(0, 1, 1 + 1e-10, 0)), `= 2` = 2,
    `must be symmetric` = costs(c(0, 1, 1 + 1e-8, 0)), `a positive number` = 0,
    `a square matrix` = matrix(1, 2, 3), `a square matrix` = costs("1"),
    `pass its .sm.` = list(sm = 1), `but not so for "b"` = costs(0, columns = c("a", "c")),
    `but not so for "a"` = costs(0, c("a", "a"), NULL), `has no names` = costs(0, NULL)
  )
})

test_that("a function is tried for a diagonal of zeros, for symmetry, and for its shape", {
  expect_outcomes(
    function(f) class(dsom(2^(0:4), c(2, 1), dissimilarity = f, init = 1:2, radius = 0.1)),
    `^dsom$` = \(a, b) gaps(a, b) * (1 + 1e-7 * outer(a, b, `>`)) + 1e-7,
    `the other way round` = \(a, b) gaps(a, b) * (1 + 1e-5 * outer(a, b, `>`)),
    `must give 0 between an object and itself` = \(a, b) gaps(a, b) + 1e-4,
    `when it comes with other objects` = \(a, b) gaps(a, b) / max(a, b),
    `^dsom$` = \(...) as.data.frame(gaps(...)), `function of one table` = \(x) x,
    `function of one table` = \(x, metric) x, `returned a dist of one set` = \(a, b) dist(a),
    `must return a 5 x 5 numeric matrix` = \(a, b) c(gaps(a, b)),
    `must return a 5 x 5 numeric matrix` = \(a, b) gaps(a, b) > 0,
    `a method's name, or a function` = 1
  )
  expect_refusal(dsom(1:5, dissimilarity = \(a, b) -gaps(a, b) + 9), "similarity")
  expect_refusal(dsom(1:5, dissimilarity = \(a, b) gaps(a, b) + 9), "diagonal")
  for (x in list(NULL, sum, array(1, c(2, 2, 2)))) {
    expect_refusal(dsom(x, dissimilarity = gaps), "argument", "a vector, a list, a matrix or")
  }
})

test_that("new levels are named with their columns, and known ones draw no word", {
  table <- data.frame(kind = c("x", "y", "x"), size = c(1, 5, 9), tone = factor(c("p", "p", "q")))
  fit <- dsom(table, c(2, 1), dissimilarity = "gower", init = 1:2, epochs = 1, radius = 0.01)
  said <- function(...) outcome_of(length(predict(fit, transform(table[1, ], ...))))
  expect_identical(said(size = 7), "1")
  expect_match(said(kind = "z", tone = "r"), "\"z\" in column \"kind\" and \"r\" in .*tone")
  expect_match(said(size = "big"), "\"size\" .*holds text, where the training data had numbers")
  expect_identical(said(size = NA), "1")
})

test_that("labels that mostly match must all match, and a few that do only draw a warning", {
  withr::local_pdf(NULL)
  fit <- chain_fit(c(a = 1, b = 2, c = 3, d = 4))
  expect_outcomes(
    function(names) toString(plot(fit, "property", values = setNames(1:4, names))$value),
    `^4, 3, 2, 1$` = c("d", "c", "b", "a"), `^1, 2, 3, 4$` = c("w", "x", "y", "z"),
    `only 2 of its 4 labels match: "c" and "d".* 1, 2, 3, 4$` = c("d", "c", "y", "z"),
    `no observation is called "z", and it lacks "a"[.]` = c("d", "c", "b", "z"),
    `observations: it lacks "a"[.]` = c("d", "c", "b", "b")
  )
})

test_that("a grid that was altered is refused", {
  grid <- dsom_grid(2, 2)
  changes <- list(
    list(distances = grid$distances / 2), list(distances = -grid$distances),
    list(distances = 2L * grid$distances), list(distances = grid$distances[, 1:3]),
    list(distances = NULL), list(coords = grid$coords[1:3, ]), list(coords = grid$coords / 0),
    list(topology = "round"), list(toroidal = "no"), list(xdim = 3L)
  )
  for (change in changes) {
    expect_refusal(as_dsom_grid(replace(grid, names(change), change)), "damaged", "grid is damaged")
  }
  expect_refusal(as_dsom_grid(matrix(0, 0, 0)), "grid", "A grid must be")
  expect_refusal(as_dsom_grid(matrix("1", 2, 2)), "grid", "not character values")
})

test_that("a graph is laid out with neighbours about 1 apart, and the leaves of a star parted", {
  ring <- diag(12)[, c(12, 1:11)]
  coords <- as_dsom_grid(ring + t(ring))$coords
  radii <- sqrt(rowSums(scale(coords, scale = FALSE)^2))
  expect_near(radii, mean(radii), 0.01)
  expect_between(as.matrix(dist(coords))[ring == 1], 1, 1.3)
  star <- rbind(c(0, rep(1, 6)), cbind(1, matrix(0, 6, 6)))
  expect_between(dist(as_dsom_grid(star)$coords), 1, 2.5)
  path <- as_dsom_grid(dsom_grid(5, 1)$distances == 1)
  expect_near(dist(path$coords), dist(1:5), 0.02)
})

test_that("the weights of a graph's edges must be lengths or strengths that can be used", {
  skip_if_not_installed("igraph")
  path <- igraph::make_graph(c(1, 2, 2, 3), directed = FALSE)
  with_weights <- function(weights) igraph::set_edge_attr(path, "weight", value = weights)
  expect_outcomes(
    function(graph) as_dissimilarity(graph, edge_weights = "strength"),
    `= 0.5 0.75 0.25` = with_weights(c(2, 4)), `is not connected` = with_weights(c(2, 0)),
    `edge 2 has -1` = with_weights(c(2, -1)), `edge 1 has Inf` = with_weights(c(Inf, 1)),
    `edge 1 has a and edge 2 has b` = with_weights(c("a", "b")), `no attribute .weight.` = path,
    `a graph with nodes` = igraph::make_empty_graph(0)
  )
  expect_refusal(as_dissimilarity(path, similarity = "complement"), "argument", "no `similarity`")
})

test_that("long labels lose whole words that they share, and then their end", {
  brief <- function(labels) {
    values <- factor(labels, labels)
    text <- on_page(plot(chain_fit(seq_along(labels)), "property", values = values))$text$label
    text[-1]
  }
  thirty <- strrep("x", 30)
  expect_identical(brief(paste(thirty, 1:2)), paste(thirty, 1:2))
  expect_identical(brief(paste(thirty, c("item1", "item2"))), c("..item1", "..item2"))
  expect_identical(brief(paste(c("1st", "21st"), thirty)), c("1st..", "21st.."))
  expect_identical(brief(paste0(1:2, thirty, "ab", 1:2)), paste0(1:2, strrep("x", 29), ".."))
})
