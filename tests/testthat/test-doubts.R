# The first call that is advised for `x`, run.
advised <- function(x, dissimilarity, which = 1) {
  suppressMessages(eval(advice_of(as_input(x, dissimilarity, tuning()))[[which]]))
}

test_that("an id, a row number or a time is named, and the advice drops it", {
  withr::local_seed(1)
  counts <- data.frame(matrix(rpois(240, 5) + 1, 40))
  keys <- list(
    X = 1:40, ...1 = sample(99, 40), id = sample(40), OTU.ID = sample(1e5, 40), nr = 0:39,
    patientId = rep(101:120, 2)
  )
  methods <- setdiff(names(metric_entries()), c("edit", "aitchison"))
  gap <- function(a, b) abs(outer(rowSums(a), rowSums(b), `-`))
  for (method in c(as.list(methods), gap)) {
    for (key in names(keys)) {
      x <- cbind(list2DF(keys[key]), counts)
      expect_warning(as_input(x, method, tuning()), key, class = "dsom_warning_not_data")
      expect_identical(advised(x, method), counts)
    }
  }
  expect_identical(advised(cbind(year = 1961:2000, counts), "euclidean"), counts)
  expect_identical(advised(cbind(taxon = sample(1e5:2e5, 40), counts), "bray"), counts)
  expect_identical(advised(cbind(name = paste0("p", 1:40), counts), "om"), counts)
  x <- cbind(id = 1:40, counts)
  expect_silent(dsom_dist(x, method = "gower", column_weights = c(id = 0)))
  expect_silent(dsom(x, dissimilarity = function(a, b) gap(a[-1], b[-1])))
})

test_that("a long table and spells are pointed to dsom_series()", {
  chicks <- dsom_series(ChickWeight, "Chick", "Time", "weight")
  for (method in list("dtw", "gower", "euclidean")) {
    expect_identical(advised(as.data.frame(ChickWeight), method), chicks)
  }
  expect_match(tryCatch(dsom(ChickWeight), error = conditionMessage), "dsom_series")
  nameless <- cbind(rep(1:10, each = 5), 1:5, sin(1:50))
  expect_equal(advised(nameless, "dtw")[[2]], sin(6:10))
  spells <- data.frame(id = rep(1:3, each = 2), start = c(1, 3), end = c(2, 5), state = c("a", "b"))
  expect_identical(advised(spells, "om")[[3]], rep(c("a", "b"), 2:3))
  long <- data.frame(id = rep(1:4, each = 3), time = c(0, 1, 5), value = sin(1:12))
  expect_identical(advised(split(long, long$id), "dtw"), split(long["value"], long$id))
  wide <- replicate(3, matrix(sin(1:40), 2), simplify = FALSE)
  expect_identical(advised(wide, "dtw"), lapply(wide, t))
})

test_that("states with separators or durations are pointed to their reader", {
  careers <- list(c("ab", "ab", "cd"), c("ab", "ef", "ef"))
  for (mark in c("-", ",", " ", " -> ", ";")) {
    expect_identical(advised(vapply(careers, paste, "", collapse = mark), "om"), careers)
  }
  many <- rep(c("a-a-b-b-b", "a-b-b-c-c"), 10)
  expect_identical(advised(many, NULL), strsplit(many, "-"))
  skip_if_not_installed("TraMineR")
  for (x in list(c("(ab,2)-(cd,1)", "(ab,1)-(ef,2)"), c("ab/2-cd/1", "ab/1-ef/2"))) {
    expect_equal(c(dsom_dist(advised(x, "om"), method = "om")), 4)
  }
})

test_that("ordinary tables draw no false alarm", {
  names <- c(
    "airquality", "anscombe", "attenu", "attitude", "beaver1", "cars", "esoph", "faithful",
    "infert",
    "iris", "LifeCycleSavings", "mtcars", "PlantGrowth", "pressure", "quakes", "randu", "rock",
    "stackloss", "state.x77", "swiss", "ToothGrowth", "trees", "USArrests", "USJudgeRatings",
    "volcano", "warpbreaks", "women", "longley"
  )
  for (x in mget(names, as.environment("package:datasets"))) {
    for (method in c("gower", "euclidean")) expect_silent(doubt_data(x, new_metric(method, "x")))
  }
  expect_silent(doubt_data(scowl_words, new_metric("edit", "x")))
  expect_silent(doubt_data(handwriting, new_metric("dtw", "x")))
  skip_if_not_installed("vegan")
  for (name in c("BCI", "dune", "mite", "varespec", "varechem", "sipoo", "pyrifos")) {
    x <- get(utils::data(list = name, package = "vegan", envir = environment()))
    expect_silent(doubt_data(x, new_metric("bray", "x")))
  }
})

test_that("the advised pseudocount keeps the ratios", {
  x <- proportions(rbind(c(0, 20, 980), c(10, 500, 490), c(2, 0, 998)), 1)
  logs <- log(x + 0.001)
  expected <- c(dist(logs - rowMeans(logs)))
  for (given in 0:1) {
    method <- advised(x, dsom_method("aitchison", pseudocount = given))
    expect_equal(c(expect_silent(dsom_dist(x, method = method))), expected)
  }
  expect_identical(advised(1000 * x, "aitchison"), dsom_method("aitchison", pseudocount = 1))
})

test_that("advice on pairs runs with the options that were given, and keeps strangers apart", {
  lines <- c("from;to;ani", "a;a;100", "b;b;100", "z;z;100", "a;b;99,5", "b;a;98,5")
  file <- as_file(lines)
  x <- utils::read.csv2(text = lines)
  calls <- list(
    quote(read_dissimilarity(file, decimal = ",")), quote(as_dissimilarity(x)),
    quote(as_dissimilarity(x, similarity = "complement", symmetrize = "mean")),
    quote(read_dissimilarity(file, absent = 100, symmetrize = "mean", encoding = "latin1"))
  )
  for (call in calls) {
    advice <- Filter(\(x) identical(x[[1]], call[[1]]), advice_of(eval(call)))
    advice <- advice[[length(advice)]]
    expect_true(all(names(call) %in% names(advice)))
    expect_equal(c(eval(advice)), c(1, 100, 100))
  }
})

test_that("careers agree with TraMineR on text columns, high costs, its symbols and weights", {
  skip_if_not_installed("TraMineR")
  jobs <- rbind(c("a", "a", "b"), c("a", "b", "b"), c("c", "c", "a"))
  define <- function(...) suppressMessages(TraMineR::seqdef(...))
  theirs <- function(x, ...) c(as.dist(suppressMessages(TraMineR::seqdist(x, "OM", ...))))
  ours <- function(x, ...) c(dsom_dist(x, method = dsom_method("om", ...)))
  x <- define(jobs)
  x[, 2] <- jobs[, 2]
  expect_equal(ours(x), theirs(define(jobs), sm = "CONSTANT", indel = 1))
  costs <- matrix(6, 3, 3, dimnames = rep(list(letters[1:3]), 2)) - diag(6, 3)
  method <- eval(advice_of(ours(x, costs = costs))[[1]])
  expect_equal(c(expect_silent(dsom_dist(x, method = method))), theirs(define(jobs), sm = costs))
  x <- define(replace(jobs, 4, NA), nr = "?")
  costs <- suppressMessages(TraMineR::seqcost(x, "CONSTANT", with.missing = TRUE))$sm
  expect_equal(ours(x, costs = costs), theirs(x, sm = costs, indel = 1, with.missing = TRUE))
  x <- define(jobs, weights = c(1, 1, 50))
  expect_equal(dsom(x, c(2, 1), dissimilarity = "hamming")$weights, c(1, 1, 50))
})

test_that("files with spaces in numbers, no names, or numbers before their labels", {
  for (space in c(" ", "\u00a0", "\u202f")) {
    for (separator in c(";", "\t")) {
      lines <- c(
        "site;A;B;C", "A;0;12,5;1_340,25", "B;12,5;0;1_001_328,5", "C;1_340,25;1_001_328,5;0"
      )
      lines <- gsub(";", separator, gsub("_", space, lines))
      expect_equal(c(read_lines(lines)), c(12.5, 1340.25, 1001328.5))
    }
  }
  for (n in c(4, 10)) {
    d <- dist(cumsum(seq_len(n)))
    expect_equal(c(read_lines(c(n, apply(as.matrix(d), 1, paste, collapse = " ")))), c(d))
  }
  lines <- c(
    "cover,size,gap,query,reference", "0.9,310,0.1,a,b", "0.8,320,0.2,a,c", "0.7,330,0.3,b,c"
  )
  file <- as_file(lines)
  advice <- advice_of(read_dissimilarity(file, format = "pairs", absent = 1))
  expect_equal(c(eval(advice[[3]])), c(0.1, 0.2, 0.3))
  expect_refusal(as_dissimilarity(utils::read.csv(file), absent = 1), "pairs", "columns")
  for (row in 1:3) {
    lines <- paste(c("A\tB", "A\tC", "B\tC"), replace(1:3, row, NA), sep = "\t")
    expect_refusal(
      read_lines(c("from\tto\td", lines)), "file", paste0("line ", row + 1, ".*missing")
    )
  }
})
