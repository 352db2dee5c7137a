visits <- data.frame(
  who = c("b", "a", "b", "a", "a"), day = c(7, 10, 0, 0, 2), x = c(5, 3, 4, 1, 2), y = 1:5
)

test_that("a long table gives a series for each id, in any order of its rows", {
  series <- dsom_series(visits, "who", "day", "x")
  expect_identical(c(unclass(series)), list(a = c(1, 2, 3), b = c(4, 5)))
  expect_identical(dsom_series(visits[5:1, ], "who", "day", "x"), series)
  expect_identical(dsom_series(visits, "who", "day")$b, cbind(x = c(4, 5), y = c(3, 1)))
  expect_identical(series_times(series["b"], 1), c(0, 7))
  expect_output(print(series), "2 series of 2 to 3 times")

  chicks <- dsom_series(ChickWeight, "Chick", "Time", "weight")
  by_hand <- split(ChickWeight$weight, ChickWeight$Chick)
  fit <- seeded_fit(chicks[-1], c(3, 2))
  expect_identical(map_of(fit), map_of(seeded_fit(by_hand[-1], c(3, 2), dissimilarity = "dtw")))
  expect_identical(predict(fit, chicks)[-1], fit$clustering)
})

test_that("another table is matched by the column of ids", {
  long <- data.frame(id = rep(1:4, each = 2), time = 1:2, value = rep(1:4 * 10, each = 2))
  fit <- dsom(dsom_series(long, "id", "time"), c(4, 1), init = 1:4, radius = 0.01)
  expect_identical(augment(fit, data.frame(id = c(3, 1, 4, 2)))$.unit, c(3L, 1L, 4L, 2L))
  expect_refusal(augment(fit, data.frame(id = c(3, 1, 4, 9))), "labels", '"9"')
  expect_refusal(augment(fit, long), "argument", "dsom_series")
})

test_that("careers start at their own first time, and lack the steps that no row covers", {
  spells <- data.frame(
    id = c(2, 1, 1), from = c(2002, 2004, 2001), to = c(2003, 2005, 2002), state = c(7, 7, 5)
  )
  expect_identical(
    c(unclass(dsom_series(spells, "id", "from", end = "to"))),
    list(`1` = c("5", "5", NA, "7", "7"), `2` = c("7", "7"))
  )
  states <- c("a", "b", "a")
  career <- function(time) dsom_series(data.frame(id = 1, time, states), "id", "time")[[1]]
  expect_identical(expect_silent(career(c(1, 2, 4))), c("a", "b", NA, "a"))
  steps <- list(
    `steps of 5` = c(1990, 1995, 2005), `1 month` = c("2020-01-31", "2020-02-29", "2020-04-30"),
    `12 months` = as.Date(c("2019-03-15", "2020-03-15", "2022-03-15")), `0.25` = c(1, 1.25, 1.75),
    `7 days` = as.POSIXct(c("2021-03-20", "2021-03-27", "2021-04-10"), "Europe/Paris")
  )
  for (step in names(steps)) {
    expect_message(expect_identical(career(steps[[step]]), c("a", "b", NA, "a")), step)
  }
})

test_that("spells agree with TraMineR", {
  skip_if_not_installed("TraMineR")
  utils::data("bfspell", package = "TraMineR", envir = environment())
  careers <- dsom_series(bfspell20, "id", "begin", end = "end")
  wide <- suppressMessages(TraMineR::seqdef(TraMineR::seqformat(
    bfspell20,
    from = "SPELL", to = "STS",
    id = "id", begin = "begin", end = "end", status = "states", process = FALSE
  ), left = "DEL"))
  theirs <- suppressMessages(TraMineR::seqdist(wide, "OM", sm = "CONSTANT", indel = 1))
  found <- as.matrix(dsom_dist(careers, method = "om"))
  expect_equal(found[rownames(theirs), rownames(theirs)], theirs, ignore_attr = TRUE)
  expect_identical(seeded_fit(careers)$method, "om")
})

test_that("a long table that could be misread is refused by name", {
  long <- function(data, ...) dsom_series(data, "who", "day", ...)
  expect_refusal(long(visits[c(1:5, 2), ]), "input", '"a" has more than one row for the time 10')
  expect_refusal(long(replace(visits, "who", c(NA, 1:4))), "missing", '"who".*row 1')
  expect_refusal(long(replace(visits, "day", c(1:4, NA))), "missing", '"day".*row 5')
  expect_refusal(long(replace(visits, "day", letters[1:5])), "input", "must hold numbers, dates")
  expect_refusal(long(visits, "z"), "labels", '`values` is "z"')
  expect_refusal(long(cbind(visits, z = "k")), "input", 'values = c\\("x", "y"\\)')
  expect_refusal(long(visits, "x", end = "y"), "input", "ends before it starts")
  expect_refusal(long(cbind(visits, to = visits$day + 2), "x", end = "to"), "input", "includes its")
  far <- data.frame(who = 1, day = c(1, 2, 1e9), state = "a")
  expect_refusal(long(far), "limit", "100,000")
})

test_that("gaps are refused, skipped or filled in over time", {
  apart <- function(x, ...) c(dsom_dist(x, method = dsom_method("dtw", window = 0, ...)))
  x <- list(c(NA, 1, NA, 4, NA), c(0, 0, 0, 0))
  expect_equal(apart(x, gaps = "interpolate"), sqrt(1 + 1 + 2.5^2 + 16))
  expect_equal(apart(x, gaps = "skip"), apart(list(c(1, 4), x[[2]])))
  wide <- rbind(c(t0 = 0, t1 = NA, t10 = 10), 0)
  long <- data.frame(id = rep(1:2, 3), time = rep(c(0, 1, 10), each = 2), value = c(wide))
  for (form in list(wide, dsom_series(long, "id", "time"))) {
    expect_equal(apart(form, gaps = "interpolate"), sqrt(101))
  }
  two <- list(cbind(1:3, c(1, NA, 1)), cbind(c(1, 3), 1))
  expect_equal(apart(two, gaps = "skip"), 0)
  expect_refusal(apart(list(cbind(1:2, NA), two[[2]]), gaps = "interpolate"), "missing", "no time")
  expect_identical(
    lapply(advice_of(apart(x)), eval),
    lapply(c("skip", "interpolate"), \(gaps) dsom_method("dtw", window = 0, gaps = gaps))
  )
})

test_that("column weights multiply each column's term", {
  withr::local_seed(1)
  x <- data.frame(a = rnorm(9), b = rnorm(9), c = rnorm(9), note = "text")
  w <- c(2, 0.3, 1)
  weighted <- function(x, method, weights) dsom_dist(x, method = method, column_weights = weights)
  for (power in 1:2) {
    method <- c("manhattan", "euclidean")[power]
    expected <- c(dist(t(t(x[1:3]) * w^(1 / power)), method))
    expect_equal(c(weighted(x, method, c(a = 2, b = 0.3, note = 0))), expected)
    expect_equal(c(weighted(cbind(as.matrix(x[1:3]), NA), method, c(w, 0))), expected)
  }
  fit <- dsom(x, c(2, 1), dissimilarity = "euclidean", column_weights = c(w, 0))
  expect_identical(predict(fit, x[3:1]), fit$clustering)
  series <- replicate(5, cbind(u = rnorm(7), v = rnorm(7)), simplify = FALSE)
  stretched <- function(f) c(dsom_dist(lapply(series, f), method = "dtw"))
  expect_equal(c(weighted(series, "dtw", c(v = 9))), stretched(\(x) cbind(x[, 1], 3 * x[, 2])))
  expect_equal(c(weighted(series, "dtw", c(4, 0))), stretched(\(x) 2 * x[, 1]))
  expect_refusal(weighted(series, "dtw", 1:7), "argument", "each of 2 columns")
  skip_if_not_installed("Matrix")
  sparse <- Matrix::rsparsematrix(9, 100, 0.04)
  weights <- rep(0:3, 25)
  expect_equal(
    c(weighted(sparse, "manhattan", weights)), c(
      dist(t(t(as.matrix(sparse)) * weights), "manhattan")
    )
  )
})

test_that("a list column holds the objects, and Tanimoto's is Jaccard's", {
  series <- list(p = c(1, 2), q = c(1, 5, 5), r = 9)
  table <- list2DF(list(name = names(series), curve = unname(series)))
  expect_message(fit <- seeded_fit(table, c(2, 1), dissimilarity = "dtw"), '"curve"')
  expect_identical(fit$clustering, seeded_fit(series, c(2, 1), dissimilarity = "dtw")$clustering)
  expect_identical(predict(fit, table["curve"]), unname(fit$clustering))
  expect_identical(
    dsom_dist(diag(3) + 1, method = "tanimoto"), dsom_dist(diag(3) + 1, method = "jaccard")
  )
})

test_that("a row of weight zero sets no range, rank or rate", {
  withr::local_seed(1)
  x <- data.frame(a = c(runif(40), 9999), b = runif(41))
  careers <- c(random_strings(40), strrep("ab", 50))
  cases <- list(
    list(x, "gower"), list(x, dsom_method("gower", ranks = TRUE)),
    list(careers, dsom_method("om", costs = "transitions"))
  )
  for (case in cases) {
    fit <- function(x, ...) {
      dsom(
        x, c(2, 2),
        dissimilarity = case[[2]], init = 1:4, radius = 0.3, ...
      )
    }
    expect_equal(
      fit(case[[1]], weights = rep(1:0, c(40, 1)))$distances[1:40],
      fit(take_objects(case[[1]], 1:40))$distances
    )
  }
})
