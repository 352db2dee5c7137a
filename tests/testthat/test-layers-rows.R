# Which rows of different tables belong together.

people <- function() {
  set.seed(1)
  data.frame(id = sprintf("p%02d-1", 1:30), x = rnorm(30), y = rnorm(30))
}

reversed <- function(x) `rownames<-`(x[rev(seq_len(nrow(x))), ], NULL)

# In one dimension, "gower" and "euclidean" are the same once they are scaled.
scaled_sum <- function(x, y) c(dist(x) / mean(dist(x)) + dist(y) / mean(dist(y))) / 2

two_layers <- dsom_layers(a = "euclidean", b = "gower")

test_that("tables that share an id are paired by it, and it is not compared", {
  all <- people()
  for (ids in list(all$id, 1001:1030, 1:30)) {
    all$id <- ids
    x <- list(a = all[1:2], b = reversed(all[c(3, 1)]))
    found <- dsom_dist(x, method = two_layers)
    expect_equal(c(found), scaled_sum(all$x, all$y))
    expect_identical(labels(found), as.character(ids))
    fit <- seeded_fit(x, c(2, 2), dissimilarity = two_layers)
    expect_identical(predict(fit, x), fit$clustering)
  }
  weighted <- dsom_method("gower", column_weights = c(id = 0))
  expect_equal(c(dsom_dist(x, method = dsom_layers(a = weighted, b = weighted))), c(found))
})

test_that("a column that holds another layer's labels pairs the rows", {
  all <- people()
  x <- list(a = matrix(all$x, dimnames = list(all$id, "x")), b = reversed(all[c("id", "y")]))
  names(x$b)[1] <- "who"
  expect_equal(c(dsom_dist(x, method = two_layers)), scaled_sum(all$x, all$y))
})

test_that("an id of numbers travels through layers, dsom_dist() and graphs", {
  set.seed(1)
  long <- data.frame(nr = rep(1001:1030, each = 3), t = 1:3, v = rnorm(90))
  series <- dsom_series(long, "nr", "t")
  expect_own_units <- function(fit, id) {
    table <- reversed(stats::setNames(data.frame(1001:1030, unname(fit$clustering)), c(id, "own")))
    found <- augment(fit, table)
    expect_identical(found$.unit, found$own)
  }
  x <- list(a = data.frame(nr = 1001:1030, z = rnorm(30)), s = series)
  layers <- dsom_layers(a = "euclidean", s = "dtw")
  expect_own_units(seeded_fit(x, c(3, 2), dissimilarity = layers), "nr")
  expect_own_units(seeded_fit(dsom_dist(x, method = layers), c(3, 2)), "nr")
  expect_own_units(seeded_fit(dsom_dist(series, method = "dtw"), c(3, 2)), "nr")
  skip_if_not_installed("igraph")
  chain <- igraph::graph_from_data_frame(data.frame(1001:1029, 1002:1030), directed = FALSE)
  expect_own_units(seeded_fit(chain, c(3, 2)), "id")
})

test_that("ids that nearly match are named", {
  all <- people()
  a <- matrix(all$x, dimnames = list(all$id, "x"))
  fit <- seeded_fit(a, c(2, 2), dissimilarity = "euclidean")
  all$id[1:9] <- paste0("x", 1:9)
  expect_refusal(augment(fit, reversed(all)), "labels", "\"x9\"")
  paired <- function(labels) {
    dsom_dist(list(a = a, b = matrix(1:30, dimnames = list(labels, "y"))), method = two_layers)
  }
  ids <- rownames(a)
  for (labels in list(sub("-1", "", ids), toupper(ids), paste0("run7_", ids))) {
    expect_warning(
      paired(rev(labels)), "nearly do.*is like \"p[0-9]+-1\"", class = "dsom_warning_labels"
    )
    expect_no_warning(paired(labels))
  }
  expect_no_warning(paired(state.name[1:30]))
})

test_that("a dist among new observations does not place them", {
  set.seed(1)
  x <- random_points(40)
  fit <- seeded_fit(dist(x), c(3, 2))
  for (n in c(6, 40)) {
    other <- dist(random_points(n))
    expect_refusal(predict(fit, other), "input", "among some observations")
    expect_error(
      predict(fit, as.matrix(other)), "among some|looks like features", class = "dsom_error"
    )
  }
  expect_identical(unname(predict(fit, dist(x))), unname(fit$clustering))
  expect_identical(unname(predict(fit, dist(x[fit$prototypes, ]))), 1:6)
})

test_that("groups of units that are named by their prototypes go by those names", {
  fit <- seeded_fit(dist(USArrests), c(4, 3))
  groups <- cutree(hclust(as.dist(fit)), 3)
  expect_identical(
    dsom_profile(fit, USArrests, sort(groups)), dsom_profile(fit, USArrests, unname(groups))
  )
})

test_that("a shared column pairs tables whatever its name, and ids that cannot are refused", {
  all <- people()
  paired <- function(ids, names = c("id", "id"), others = ids, order = reversed) {
    a <- stats::setNames(data.frame(ids, all$x), c(names[1], "x"))
    b <- stats::setNames(data.frame(others, all$y), c(names[2], "y"))
    c(dsom_dist(list(a = a, b = order(b)), method = dsom_layers(a = "gower", b = "gower")))
  }
  expected <- scaled_sum(all$x, all$y)
  keys <- list(state = state.name[1:30], fips = 7 * 1:30)
  for (name in names(keys)) {
    said <- paste0("by their column \"", name, "\"")
    expect_message(found <- paired(keys[[name]], c(name, name)), said)
    expect_equal(found, expected)
  }
  expect_equal(expect_silent(paired(7 * 1:30)), expected)
  # Numbers in one order are data.
  expect_gt(max(abs(paired(1:30 * 1:30, c("age", "age"), order = identity) - expected)), 0.1)
  unpaired <- function(...) {
    expect_refusal(suppressWarnings(paired(...)), "labels", "different orders")
  }
  unpaired(c(101:129, NA))
  unpaired(c(101:129, 129))
  unpaired(101:130, c("id", "ID"))
  expect_warning(paired(101:130, others = 201:230), "no \"id\" in common.*\"101\".*\"230\"")
})

test_that("column weights without names lose the one of the id", {
  about <- data.frame(id = c(7, 9, 8), u = c(0, 1, 4), v = c(0, 2, 1))
  x <- list(about = about, size = data.frame(id = 7:9, w = 1:3))
  by_weights <- function(weights) {
    about <- dsom_method("gower", column_weights = weights)
    layers <- dsom_layers(about = about, size = "gower", .weights = c(size = 0), .scale = FALSE)
    c(suppressMessages(dsom_dist(x, method = layers)))
  }
  expect_equal(by_weights(c(0, 3, 1)), c(3 / 4 + 1, 3 + 1 / 2, 9 / 4 + 1 / 2) / 4)
})

test_that("layers come in a plain list", {
  layers <- dsom_layers(a = "euclidean", b = "euclidean")
  expect_error(dsom_dist(c(a = 1, b = 2), method = layers), "list", class = "dsom_error")
})
