test_that("every exported function names an argument that is missing", {
  for (name in setdiff(getNamespaceExports("dsom"), c("augment", "glance", "tidy",
    "dsom_layers"))) {
    first <- names(formals(get(name)))[1]
    expect_refusal(get(name)(), "argument", paste0("`", first, "` is missing"))
  }
  expect_refusal(dsom_stability(line_fit(), dist(line_points)), "argument", "`groups` is missing")
  expect_refusal(dsom_layers(), "argument", "Each layer")
})

test_that("sparse rows that would have to be dense are refused before they are", {
  skip_if_not_installed("Matrix")
  withr::local_options(dsom.memory_limit = 1e9)
  x <- Matrix::sparseMatrix(1:1e5, 1:1e5, x = 1)
  for (method in c("correlation", "gower", "hamming", "dtw", "om")) {
    expect_refusal(dsom(x, c(2, 2), dissimilarity = method), "memory", "cannot stay sparse")
  }
})

caught <- function(code, class = "dsom_error") {
  condition <- tryCatch(code, condition = identity)
  testthat::expect_s3_class(condition, class)
  condition
}

# Runs the code that stands between the `which` pair of backticks in a remedy.
follow <- function(remedy, which = 1) {
  eval(str2lang(strsplit(remedy, "`", fixed = TRUE)[[1]][2 * which]), parent.frame())
}

lopsided <- matrix(c(0, 1, 2, 1, 0, 9, 2, 3, 0), 3, dimnames = list(letters[1:3], letters[1:3]))

test_that("a condition has its problem, its remedy and its argument as fields", {
  error <- caught(dsom(eurodist, c(5, 5)))
  expect_identical(error$problem, "`grid` has 25 units, but there are only 21 observations.")
  expect_identical(error$remedy, "Use a smaller grid, or leave `grid` out.")
  expect_identical(conditionMessage(error), paste0(error$problem, "\n", error$remedy))
  expect_identical(error$argument, "grid")
  for (field in c("layer", "file", "line", "labels", "pairs", "worker")) {
    expect_identical(unclass(error)[field], stats::setNames(list(NULL), field))
  }
  expect_identical(caught(dsom(eurodist, epochs = -1))$argument, "epochs")
  expect_identical(caught(dsom(eurodist, epoks = 1))$argument, "epoks")
  expect_identical(caught(dsom())$argument, "x")
  expect_identical(caught(dsom_dist(iris[1:4], iris[1:2], "gower"))$argument, "y")
  note <- caught(inform("choice", "One ", 2, "."), "dsom_message")
  expect_identical(c(note$problem, conditionMessage(note)), c("One 2.", "One 2.\n"))
  expect_null(note$remedy)
})

test_that("a condition has the pairs and the labels that it names", {
  expect_identical(caught(as_dissimilarity(lopsided))$pairs, cbind(from = "b", to = "c"))
  d <- dist(c(a = 1, b = 2, c = NA, d = 4, e = 5))
  error <- caught(as_dissimilarity(d))
  expect_identical(error$pairs, cbind(from = c("a", "b", "c"), to = c("c", "c", "d")))
  expect_identical(error$labels, "c")
  edges <- data.frame(from = c("a", "a"), to = c("b", "c"), value = 1:2)
  expect_identical(caught(as_dissimilarity(edges))$pairs, cbind(from = "b", to = "c"))
  colnames(lopsided)[2] <- "z"
  expect_identical(caught(as_dissimilarity(lopsided))$labels, "b")
})

test_that("the core tells which pair overflows, wherever it meets it", {
  x <- cbind(c(a = 0, b = 1e308, c = 1, d = -1e308))
  pair <- cbind(from = "b", to = "d")
  expect_identical(caught(dsom_dist(x, method = "manhattan"))$pairs, pair)
  expect_identical(caught(dsom(x, c(2, 1), dissimilarity = "manhattan"))$pairs, pair)
  fit <- dsom(cbind(c(a = -1e153, b = 0)), c(2, 1), dissimilarity = "manhattan")
  fit$objects[fit$prototypes == 1] <- -1e308
  expect_identical(caught(predict(fit, cbind(c(z = 1e308))))$pairs, cbind(from = "a", to = "z"))
})

test_that("a condition knows its file and its line", {
  file <- withr::local_tempfile(lines = c(",a,b,c", "a,0,1,2", "", "b,1,0,3", "c,2,9,0"))
  error <- caught(read_dissimilarity(file, decimal = "."))
  expect_identical(unclass(error)[c("file", "line")], list(file = file, line = 4:5))
  expect_match(error$problem, "^The table is not symmetric")
  expect_match(error$remedy[1], '(file, symmetrize = "mean", decimal = ".")', fixed = TRUE)
  expect_equal(c(follow(error$remedy[1])), c(1, 2, 6))
  writeLines(c(",a,b", "a,0,1", "\"b,1,0"), file)
  expect_identical(caught(read_dissimilarity(file), "dsom_error_quote")$line, 3L)
  writeLines(c("a;b;1.5", "a;c;2,5", "b;c;3"), file)
  expect_identical(caught(read_dissimilarity(file), "dsom_error_file")$line, 2L)
  writeLines(c("from,to,ani", "a,b,90", "a,c,80", "b,c,85"), file)
  expect_identical(caught(read_dissimilarity(file), "dsom_warning")$file, file)
  expect_identical(caught(read_dissimilarity("no/such.csv"))$file, "no/such.csv")
})

test_that("labels that read like the words of a message stay as they are", {
  labels <- c("`x`", "never closes", "`as_dissimilarity(x, a)`")
  dimnames(lopsided) <- list(labels[c(2, 1, 3)], labels[c(2, 1, 3)])
  file <- withr::local_tempfile()
  utils::write.csv(lopsided, file)
  error <- caught(read_dissimilarity(file, decimal = "."))
  expect_match(conditionMessage(error), '("`x`", "`as_dissimilarity(x, a)`") is 3', fixed = TRUE)
  # These differ only beyond the part of a label that a message shows.
  long <- paste0(strrep("n", 50), 1:3)
  utils::write.csv(`dimnames<-`(lopsided, list(long, long)), file)
  expect_identical(caught(read_dissimilarity(file))$line, 3:4)
})

test_that("errors, warnings and messages know their layer, and keep the user's text", {
  b <- cbind(sin(1:20))
  fit <- function(x, a) dsom(x, c(2, 1), dissimilarity = dsom_layers(a = a, b = "euclidean"))
  sizes <- data.frame(`size (x)` = c("s", "m"), n = 1:20 %% 7, check.names = FALSE)
  error <- caught(fit(list(a = sizes, b = b), "euclidean"))
  expect_match(conditionMessage(error), '^`x\\$a` must hold numbers, but column "size \\(x\\)"')
  expect_identical(c(error$argument, error$layer), c("x", "a"))

  x <- list(a = data.frame(id = 1:20, u = cos(1:20), v = 1:20 %% 3), b = b)
  warning <- caught(fit(x, "euclidean"), "dsom_warning")
  expect_match(conditionMessage(warning), '^In layer "a": Column "id"')
  expect_identical(follow(warning$remedy), x$a[c("u", "v")])

  x$a <- cbind(c(NA, 1:19 %% 3), c(1, NA, 1:18 %% 5))
  expect_identical(caught(fit(x, "euclidean"), "dsom_message")$layer, "a")

  x <- list(a = lopsided, b = b[1:3, , drop = FALSE])
  error <- caught(fit(x, "dist"))
  expect_match(conditionMessage(error), "^`x\\$a` is not symmetric")
  expect_equal(c(follow(error$remedy[1])), c(1, 2, 6))
})

test_that("new data and describing data are called by their layer", {
  x <- list(`a b` = cbind(u = sin(1:20), v = cos(1:20)), d = dist(1:20))
  fit <- dsom(x, c(2, 1), dissimilarity = dsom_layers(`a b` = "euclidean", d = "dist"))
  error <- caught(predict(fit, list(`a b` = cbind(u = 1))))
  expect_match(conditionMessage(error), "^`newdata\\$`a b`` lacks")
  expect_identical(c(error$argument, error$layer), c("newdata", "a b"))
  expect_match(caught(predict(fit, list(d = rep(-1, 20))))$problem, "^`newdata\\$d` has negative")
  expect_match(caught(predict(fit, list(d = -x$d)))$problem, "^`newdata\\$d` has 190 negative")
  error <- caught(dsom_profile(fit, list(`a b` = x[[1]][-1, ])))
  expect_match(conditionMessage(error), "^`data\\$`a b`` has 19 rows")
})

test_that("an error about rows of raw data has their labels, and the argument", {
  x <- matrix(1:8, 4, dimnames = list(letters[1:4], NULL))
  for (value in c(0, -1, NA)) {
    x[c(2, 4), ] <- value
    error <- expect_error(dsom_dist(x, method = "hellinger"), class = "dsom_error")
    expect_identical(list(error$labels, error$argument), list(c("b", "d"), "x"))
  }
})
