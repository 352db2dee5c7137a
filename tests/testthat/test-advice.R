# Advice suits the data, and following it works.

# Documents on three topics of 30 words each.
topic_counts <- function() {
  set.seed(1)
  documents <- rep(1:45, each = 12)
  words <- documents %% 3 * 30 + sample(30, length(documents), TRUE)
  names <- list(paste0("d", 1:45), paste0("word", 1:90))
  Matrix::sparseMatrix(documents, words, x = 1, dimnames = names)
}

advice_on <- function(...) paste(summary(seeded_fit(...))$advice, collapse = " ")

test_that("words that new documents lack are zeros, and unknown words are reported", {
  skip_if_not_installed("Matrix")
  x <- topic_counts()
  new <- x[1:3, rev(which(Matrix::colSums(x[1:3, ]) > 0))]
  for (method in c("cosine", "bray", "hellinger", "jaccard")) {
    fit <- seeded_fit(x, c(3, 2), dissimilarity = method)
    expect_equal(unname(predict(fit, new, type = "distance")), unname(fit$distances[1:3]))
    warning <- expect_warning(
      predict(fit, cbind(new, unseen = c(0, 36, 4), unused = 0)), "up to 75% of a row",
      class = "dsom_warning_columns"
    )
    expect_identical(warning$labels, "unseen")
  }
  expect_error(predict(fit, as.matrix(new)), class = "dsom_error")
  expect_error(predict(fit, `colnames<-`(new, toupper(colnames(new)))), class = "dsom_error")
})

test_that("documents are sent to cosine, also from a table with a row for each word", {
  skip_if_not_installed("Matrix")
  counts <- topic_counts()
  expect_refusal(dsom(counts), "features", "documents, map them with `dissimilarity = \"cosine\"`")
  x <- as.data.frame(as.table(as.matrix(counts)), stringsAsFactors = FALSE)
  x <- transform(x[x$Freq > 0, ], Var1 = sub("d", "", Var1))
  error <- expect_error(dsom(x), class = "dsom_error")
  table <- eval(str2lang(regmatches(error$message, regexpr("xtabs[^`]*", error$message))))
  expect_equal(
    c(dsom_dist(table[as.character(1:45), ], method = "cosine")),
    c(dsom_dist(counts, method = "cosine"))
  )
})

test_that("lists of tables are sent to layers", {
  expect_refusal(
    dsom(list(a = iris[1:2], b = iris[3:4])), "input",
    "dsom_layers\\(a = \"gower\", b = \"gower\"\\)"
  )
  error <- expect_error(dsom(list(a = iris[1:9, 1:2], b = iris[3:4])), class = "dsom_error_input")
  expect_no_match(error$message, "dsom_layers")
  skip_if_not_installed("TraMineR")
  channel <- suppressMessages(TraMineR::seqdef(matrix(c("x", "y", "y"), 10, 3)))
  expect_refusal(
    dsom(list(work = channel, home = channel), dissimilarity = "om"), "input",
    "dsom_layers\\(work = \"om\", home = \"om\"\\)"
  )
})

test_that("counts are told to rarefy, and fingerprints are not", {
  set.seed(1)
  bits <- t(vapply(runif(150, 0.02, 0.5), \(p) runif(256) < p, logical(256)))
  expect_match(advice_on(bits, c(5, 5), dissimilarity = "tanimoto"), "totals are never alike")
  expect_match(advice_on(2 * bits, c(5, 5), dissimilarity = "bray"), "rrarefy")
})

test_that("a column that swamps a table or a series is named", {
  swamps <- "mostly shows the column"
  expect_match(advice_on(state.x77, dissimilarity = "euclidean"), "\"Area\", which has over 99%")
  expect_no_match(advice_on(scale(state.x77), dissimilarity = "euclidean"), swamps)
  expect_no_match(advice_on(state.x77, dissimilarity = "gower"), swamps)
  expect_no_match(advice_on(state.x77[, 8, drop = FALSE], dissimilarity = "euclidean"), swamps)
  spreads <- apply(state.x77, 2, sd)
  expect_no_match(
    advice_on(state.x77, dissimilarity = "euclidean", column_weights = spreads^-2), swamps
  )
  expect_no_match(
    advice_on(state.x77, dissimilarity = "manhattan", column_weights = 1 / spreads), swamps
  )
  chicks <- dsom_series(
    transform(ChickWeight, kg = weight / 1000), "Chick", "Time", c("kg", "weight")
  )
  expect_match(advice_on(chicks), "column \"weight\".*divide each")
  expect_match(
    advice_on(
      list(a = state.x77, b = state.region),
      dissimilarity = dsom_layers(a = "euclidean", b = "gower")
    ),
    "\"Area\" of the layer \"a\".*`scale\\(x\\$a\\)`"
  )
})

test_that("a summary does not trust a map of noise", {
  set.seed(1)
  for (k in 1:5) {
    found <- summary(dsom(dist(matrix(rnorm(21 * 200), 21))))
    expect_false(any(found$trusted, na.rm = TRUE))
    expect_match(found$advice, "noise", all = FALSE)
    expect_no_match(paste(capture.output(print(found)), collapse = " "), "units +can +be")
  }
})

test_that("a table of terms says what its observations are", {
  skip_if_not_installed("tm")
  terms <- tm::TermDocumentMatrix(tm::Corpus(tm::VectorSource(c("oil price", "oil shares"))))
  expect_message(dsom_dist(terms, method = "cosine"), "`t\\(x\\)`", class = "dsom_message_choice")
  expect_silent(dsom_dist(t(terms), method = "cosine"))
})

test_that("a row that shares a value is no stranger, and one of no weight is not unusual", {
  people <- as.data.frame(Titanic)
  found <- summary(seeded_fit(people, dissimilarity = "gower", weights = "Freq"))
  expect_no_match(c(found$advice, ""), "nothing in common")
  expect_gt(min(people[found$unusual$label, "Freq"]), 0)
})
