# Seeded random cases, and every way of running them.

all_algorithms <- c("auto", "brute_force", "partial_sums", "early_stopping", "memory", "fast")

random_strings <- function(n) {
  replicate(n, paste(sample(letters[1:3], sample(0:5, 1), replace = TRUE), collapse = ""))
}

random_points <- function(n, dimensions = 2) {
  matrix(runif(n * dimensions), n)
}

dist_of <- function(values, n) {
  structure(values, Size = n, class = "dist")
}

generators <- list(
  square = function(n) dist(random_points(n))^2,
  strings = function(n) edit_dist(random_strings(n)),
  small_integers = function(n) dist_of(sample(0:3, n * (n - 1) / 2, replace = TRUE), n),
  duplicates = function(n) dist(random_points(5)[sample(5, n, replace = TRUE), ]),
  decimals = function(n) dist(round(random_points(n, 3), 1), "manhattan"),
  all_equal = function(n) dist_of(rep(0.3, n * (n - 1) / 2), n),
  all_zero = function(n) dist_of(numeric(n * (n - 1) / 2), n),
  tiny = function(n) dist(random_points(n)) * 1e-300,
  huge = function(n) dist(random_points(n)) * 1e300,
  spread = function(n) dist_of(10^runif(n * (n - 1) / 2, -4, 4), n)
)

# A random tree, with a few more edges.
random_graph <- function(m) {
  edges <- rbind(cbind(2:m, vapply(2:m - 1, sample.int, 0L, size = 1)), sample(m, 2), sample(m, 2))
  adjacency <- matrix(0, m, m)
  adjacency[rbind(edges, edges[, 2:1])] <- 1
  as_dsom_grid(adjacency)
}

random_grid <- function() {
  switch(sample(6, 1),
    dsom_grid(5, 3),
    dsom_grid(2, 7, "rectangular"),
    dsom_grid(4, 4, toroidal = TRUE),
    dsom_grid(3, 5, "rectangular", toroidal = TRUE),
    dsom_grid(11, 1),
    random_graph(13)
  )
}

map_of <- function(fit) {
  list(prototypes = fit$prototypes, clustering = unname(fit$clustering), distances = fit$distances)
}

# Every instruction set and 1 to 3 threads for the tuned engine, with and without the working copy.
tuned_engines <- function() {
  expand.grid(
    algorithm = "auto", set = instruction_sets(), threads = 1:3, copy_limit = c(Inf, 0),
    stringsAsFactors = FALSE
  )
}

all_engines <- function() {
  rbind(tuned_engines(), data.frame(
    algorithm = rep(all_algorithms[-1], each = 3), set = "baseline", threads = 1:3,
    copy_limit = c(Inf, 0, Inf)
  ))
}

with_engine <- function(engine, code) {
  withr::with_options(
    list(
      dsom.instruction_set = engine$set, dsom.copy_limit = engine$copy_limit,
      dsom.threads = engine$threads, dsom.thread_grain = 1
    ),
    code
  )
}

# `run(algorithm)` must give `expected` on every engine.
expect_on_engines <- function(run, expected, engines = all_engines(), info = NULL) {
  agrees <- vapply(seq_len(nrow(engines)), function(e) {
    identical(with_engine(engines[e, ], suppressMessages(run(engines$algorithm[e]))), expected)
  }, NA)
  testthat::expect_identical(do.call(paste, engines[!agrees, ]), character(), info = info)
}

despite_collapse <- function(code) {
  suppressWarnings(code, classes = "dsom_warning_collapse")
}

expect_reference_map <- function(d, grid, radii, kernel = "gaussian", weights = NULL,
                                 init = sample.int(
                                   attr(d, "Size"), nrow(grid$coords)
                                 ), info = NULL) {
  expected <- reference_dsom(d, grid$distances, init, radii, kernel, weights)
  expect_on_engines(expected = expected, info = info, function(algorithm) {
    map_of(despite_collapse(dsom(
      d, grid,
      init = init, epochs = length(radii), radius = radii, kernel = kernel, weights = weights,
      algorithm = algorithm
    )))
  })
}

# Runs `code(shards)` on open shards of a dist.
with_shards <- function(d, grid, code, weights = NULL) {
  input <- dist_input(d)
  shards <- local_shards(input, unit_count(grid))
  on.exit(shards$close())
  shards$open(shard_setup(grid, find_quantum(shards$largest, input$n, weights), tuning(), weights))
  code(shards)
}

# Seven points on a line, in three units of a chain. Most hand-worked cases use it.
#   unit 1: a b (prototype a)   unit 2: c d e (prototype d)   unit 3: f g (prototype f)
line_points <- c(a = 0, b = 1, c = 4, d = 5, e = 7, f = 12, g = 14)

line_fit <- function(...) {
  dsom(
    dist(line_points), c(3, 1),
    init = c(1, 4, 6), epochs = 1, radius = 0.5, kernel = "bubble", ...
  )
}

# The error has this class under dsom_error, and a message that matches.
expect_refusal <- function(code, class, message = NULL) {
  error <- testthat::expect_error(code, message, class = paste0("dsom_error_", class))
  testthat::expect_s3_class(error, "dsom_error")
}

# Shows an error's class and message, the same under any version of testthat.
refusal <- function(code) {
  error <- tryCatch(code, dsom_error = identity)
  if (!inherits(error, "dsom_error")) {
    return(writeLines("NOT REFUSED"))
  }
  writeLines(paste0("<", class(error)[1], "> ", conditionMessage(error)))
}

seeded_fit <- function(..., seed = 1) {
  withr::with_seed(seed, dsom(...))
}

# The fit as format 1 has it, whose units are grouped by their prototypes.
by_prototypes <- function(fit) {
  replace(fit, "cluster_distances", list(NULL))
}

gower <- function(...) {
  c(dsom_dist(..., method = "gower"))
}

# The code that the first error or warning of `code` advises: each call between backticks.
advice_of <- function(code) {
  text <- tryCatch(
    {
      suppressMessages(code)
      ""
    },
    dsom_error = conditionMessage,
    dsom_warning = conditionMessage
  )
  found <- regmatches(text, gregexpr("`[^`]+`", text))[[1]]
  lapply(gsub("`", "", grep("[[(].+[])]`$", found, value = TRUE)), str2lang)
}

with_job <- function(d, grid, code) {
  shards <- local_shards(dist_input(d), unit_count(grid))
  on.exit(shards$close())
  code(open_job(shards, grid, find_quantum(shards$largest, shards$n), tuning()))
}
