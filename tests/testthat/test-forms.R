thirds <- rep(1:3, 30)

# Each third of the rows is far higher in one column.
marked_table <- function(names, columns = c(3, 20, 39)) {
  x <- withr::with_seed(1, matrix(rnorm(90 * length(names)), 90, dimnames = list(NULL, names)))
  x[cbind(1:90, columns[thirds])] <- 30
  x
}

fit_of_thirds <- function(x, ...) {
  dsom(x, c(3, 1), init = 1:3, epochs = 1, radius = 0.5, kernel = "bubble", ...)
}

names_on_map <- function(fit, data, ...) {
  on_page(plot(fit, "groups", groups = 1:3, data = data, ...))$value$name
}

test_that("a wide table is a series only where its columns are times, or in an order", {
  is_series <- function(x, ...) {
    fit <- fit_of_thirds(x, dissimilarity = "euclidean")
    drawn <- lapply(list(NULL, x), function(data) {
      any(startsWith(on_page(plot(fit, "objects", data = data, ...))$text$label, "Across:"))
    })
    expect_identical(drawn[[1]], drawn[[2]])
    drawn[[1]]
  }
  for (names in list(scowl_stems[1:41], paste0("gene", 1:60), paste0("V", 1:60), 1:60)) {
    expect_false(is_series(marked_table(names)))
  }
  for (names in list(1950:1990, paste0("week_", 1:60), format(as.Date("2020-01-01") + 0:59))) {
    expect_true(is_series(marked_table(names)))
  }
  expect_false(is_series(marked_table(1951:1990)))
  expect_true(is_series(marked_table(scowl_stems[1:41]), glyph = "curve"))
  expect_true(is_series(volcano))
  page <- on_page(plot(fit_of_thirds(volcano, dissimilarity = "euclidean")))
  expect_has(page$text$label, "Across: column, 1 to 61")
  expect_false(is_series(volcano[, withr::with_seed(1, sample(61))]))
  expect_false(is_series(volcano, glyph = "traits"))
})

test_that("unordered columns name their groups, however many they are", {
  for (count in c(40, 41, 300)) {
    x <- marked_table(paste0("gene", seq_len(count)))
    fit <- fit_of_thirds(x, dissimilarity = "euclidean")
    expect_identical(names_on_map(fit, x), paste0("gene", c(3, 20, 39), " high"))
  }
})

test_that("the name of a column does not choose the words about it", {
  fit <- fit_of_thirds(dist(thirds))
  for (name in c("start of shift", "time in work", "a: time of the peak", "level of trend")) {
    table <- stats::setNames(data.frame(10 * thirds), name)
    expect_has(
      capture.output(dsom_profile(fit, table)),
      paste0("  ", c("lower ", "higher "), name, ": ", c(10, 30), ", against 20 overall")
    )
  }
  series <- lapply(thirds, function(k) cbind(`trend of level` = rep(k, 3), `of x` = 0))
  expect_identical(names_on_map(fit, series)[c(1, 3)], paste("trend of level", c("low", "high")))
})

test_that("a layer's features have the words that they have alone", {
  careers <- list(c("a", "b", "b", "b"), c("a", "a", "b", "b"), c("a", "a", "a", "b"))[thirds]
  table <- `colnames<-`(do.call(rbind, careers), c("spring", "summer", "autumn", "winter"))
  data <- list(life = table, pay = thirds)
  fit <- fit_of_thirds(data, dissimilarity = dsom_layers(life = "om", pay = "euclidean"))
  profile <- dsom_profile(fit, data)
  expect_setequal(
    profile$variable, c(paste("life:", c("order", "time in a", "time in b", "start of b")), "pay")
  )
  starts <- profile[profile$variable == "life: start of b", ]
  expect_identical(
    profile_sentences(starts, profile),
    paste0(
      c("earlier ", "", "later "), "life: start of b: ", c("summer", "autumn", "winter"),
      ", against autumn overall"
    )
  )
})

test_that("a group is named by the layers in which it stands out most", {
  noise <- withr::with_seed(1, rnorm(90))
  column <- function(name, blur) stats::setNames(data.frame(thirds + blur * noise), name)
  data <- list(a = column("a", 0.1), b = column("b", 1.5), c = column("c", 0.2), d = column("d", 0))
  layers <- dsom_layers(
    a = "euclidean", b = "euclidean", c = "euclidean", d = "euclidean",
    .weights = c(a = 0, b = 0, c = 0, d = 1)
  )
  fit <- fit_of_thirds(data, dissimilarity = layers)
  expect_identical(names_on_map(fit, data)[1], "a low; c low; d low")
  expect_identical(names_on_map(fit, data[c("b", "d")])[3], "b high; d high")
  charts <- on_page(plot(superclusters(fit, 3), data = data))
  expect_has(charts$value$name, c("a low; c low; d low", "a high; c high; d high"))
})

test_that("the tables of slam and tm give what the same sparse Matrix gives", {
  for (package in c("Matrix", "slam", "tm")) skip_if_not_installed(package)
  counts <- (marked_table(scowl_stems[1:600]) > 2) * 2
  rownames(counts) <- paste0("d", 1:90)
  sparse <- Matrix::Matrix(counts, sparse = TRUE)
  triplets <- slam::as.simple_triplet_matrix(counts)
  answers <- function(x) {
    fit <- fit_of_thirds(x, dissimilarity = "cosine")
    expect_s4_class(fit$objects, "dgCMatrix")
    list(
      fit$clustering, predict(fit, x[90:1, ]), dsom_profile(fit, x[90:1, ]), names_on_map(fit, x),
      withr::with_seed(1, dsom_test(fit, x, times = 9)), on_page(plot(fit, data = x))$text,
      c(dsom_dist(x, method = "jaccard"))
    )
  }
  expected <- answers(sparse)
  expect_identical(answers(triplets), expected)
  expect_identical(answers(tm::as.DocumentTermMatrix(triplets, weighting = tm::weightTf)), expected)
  text <- slam::simple_triplet_matrix(1:2, 1:2, c("a", "b"))
  expect_refusal(dsom_dist(text, method = "cosine"), "argument", "table of numbers")
})

test_that("aligned sequences are described by the sites that vary", {
  skip_if_not_installed("ape")
  strings <- c("acgtac", "aagtat", "acgtnt")[thirds]
  letters <- `rownames<-`(do.call(rbind, strsplit(strings, "")), paste0("s", 1:90))
  dna <- ape::as.DNAbin(letters)
  fit <- fit_of_thirds(dist(stats::setNames(thirds, rownames(letters))))
  for (x in list(dna, as.list(dna), dna[90:1, ])) {
    expect_identical(names_on_map(fit, x)[1:2], c("site 6 = C", "site 2 = A"))
    table <- augment(fit, x)
    expect_identical(as.character(table$`site 2`), c("C", "A", "C")[thirds])
    expect_identical(grep("site", names(table), value = TRUE), c("site 2", "site 6"))
  }
  expect_has(on_page(plot(fit, data = dna))$text$label, c("A", "C", "T"))
  expect_identical(dsom_test(fit, dna, times = 9)$share, c(1, 1))
  uneven <- ape::as.DNAbin(strsplit(paste0(strings, strrep("a", thirds)), ""))
  expect_refusal(plot(fit, data = uneven), "input", "no glyph")
})

test_that("a Surv is a table of its times and statuses, and no vector", {
  skip_if_not_installed("survival")
  fit <- fit_of_thirds(dist(thirds))
  lives <- survival::Surv(100 * thirds, thirds == 2)
  expect_equal(on_page(plot(fit, "property", values = lives))$value$value, c(1:3 * 100, 0, 1, 0))
  expect_refusal(predict(fit, values = lives), "argument", "Surv")
  expect_refusal(plot(fit, "hits", by = lives), "argument", "Surv")
  expect_refusal(dsom(dist(thirds), weights = lives), "argument", "Surv")
})

test_that("dissimilarities are not taken for a table that describes the observations", {
  fit <- line_fit()
  d <- dist(line_points)
  for (use in list(dsom_profile, dsom_test, augment, \(fit, x) plot(fit, data = x))) {
    expect_refusal(use(fit, d), "input", "holds dissimilarities")
  }
})

test_that("the dendrogram says that it has no use for a glyph or limits", {
  groups <- superclusters(line_fit(), 2)
  for (draw in plotters()) {
    expect_refusal(draw(groups, glyph = "nonsense"), "argument", "glyph")
    expect_warning(draw(groups, glyph = "curve", limits = 0:1), "`glyph` or `limits`")
  }
})

test_that("a list of vectors, and series at the same times, are rows", {
  x <- as.matrix(USArrests)
  rows <- lapply(asplit(x, 1), c)
  expect_equal(c(dsom_dist(rows, method = "manhattan")), c(dist(x, "manhattan")))
  fits <- lapply(list(x, rows), seeded_fit, c(3, 2), dissimilarity = "cosine")
  expect_identical(fits[[2]]$clustering, fits[[1]]$clustering)
  expect_identical(predict(fits[[1]], lapply(rows, rev)), fits[[1]]$clustering)
  expect_identical(dsom_profile(fits[[2]], rows), dsom_profile(fits[[1]], x))
  long <- data.frame(id = c(row(x)), year = 2000 + c(col(x)), a = c(x), b = c(x)^2)
  series <- dsom_series(long, "id", "year")
  expect_equal(c(dsom_dist(series, method = "euclidean")), c(dist(cbind(x, x^2))))

  long$year[1] <- 1999
  unlike <- list(
    dsom_series(long, "id", "year"), list(1:3, 1:4), list(c(a = 1, b = 2), c(b = 2, a = 1)),
    list(ts(1:3, 2000), ts(1:3, 2001))
  )
  for (x in unlike) {
    expect_refusal(dsom_dist(x, method = "euclidean"), "input", "\"1\" and \"2\" differ")
  }
})

test_that("series in a tibble move with their rows", {
  skip_if_not_installed("dplyr")
  long <- data.frame(id = c("a", "a", "b", "b", "b"), time = c(1, 2, 5, 7, 9), value = 1:5)
  series <- dsom_series(long, "id", "time")
  table <- dplyr::arrange(dplyr::tibble(rank = 2:1, series), rank)
  expect_identical(attr(table$series, "own_times"), list(c(5, 7, 9), c(1, 2)))
  expect_identical(table$series[["b"]], c(3, 4, 5))
})

test_that("the ends of spells are compared with their starts", {
  spell <- data.frame(id = 1, from = as.Date("2020-01-05"), to = 3, state = "a")
  expect_refusal(
    dsom_series(spell, "id", "from", end = "to"), "input", "where column \"from\" holds dates"
  )
})

test_that("a layer gets the advice on totals that it gets alone", {
  counts <- outer(10^thirds, 1:4)
  advice <- function(...) grep("totals", summary(fit_of_thirds(...))$advice, value = TRUE)
  expect_match(advice(counts, dissimilarity = "bray"), "explain 100%")
  expect_match(
    advice(list(a = thirds, reads = counts), dissimilarity = dsom_layers(
      a = "euclidean", reads = "bray"
    )),
    "in the layer \"reads\": its units explain 100%.*rrarefy[(]x[$]reads, "
  )
})
