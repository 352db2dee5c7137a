# Each way to hold the same numbers, with a missing one.
number_columns <- function(values) {
  coded <- replace(values, is.na(values), -99)
  list(
    double = as.double(values), integer = as.integer(values), kept = I(values),
    matrix = cbind(values), integer64 = bit64::as.integer64(values),
    labelled = haven::labelled(values, label = "A question"),
    declared = haven::labelled_spss(coded, c(Refused = -99), na_values = -99),
    ranged = haven::labelled_spss(coded, na_range = c(-Inf, -1)),
    tagged = haven::labelled(replace(as.double(values), is.na(values), haven::tagged_na("a"))),
    units = units::set_units(values, "m", mode = "standard"),
    marked = structure(values, class = "score")
  )
}

amount_columns <- function(values) {
  times <- as.POSIXct("2020-01-01", tz = "UTC") + 64 * values
  c(number_columns(values), list(
    date = as.Date("2020-01-01") + values, idate = data.table::as.IDate("2020-01-01") + values,
    time = times, parts = as.POSIXlt(times), duration = as.difftime(values, units = "mins")
  ))
}

class_columns <- function(text) {
  list(
    text = text, factor = factor(text), unused = factor(text, c("z", letters[4:1])), kept = I(text),
    labelled = haven::labelled(text, c(First = "a")),
    declared = haven::labelled_spss(replace(text, is.na(text), "?"), na_values = "?")
  )
}

table_of <- function(...) {
  columns <- list(...)
  structure(columns, class = "data.frame", row.names = c(NA, -NROW(columns[[1]])))
}

skip_without_types <- function() {
  for (package in c("bit64", "cluster", "data.table", "haven", "units")) {
    testthat::skip_if_not_installed(package)
  }
}

test_that("a table has the same dissimilarities in every container and type of column", {
  skip_without_types()
  for (package in c("S4Vectors", "sf", "tibble")) skip_if_not_installed(package)
  containers <- list(
    identity, tibble::as_tibble, data.table::as.data.table, as.list,
    function(x) methods::new("DFrame", listData = as.list(x), nrows = nrow(x)),
    function(x) sf::st_sf(x, geometry = sf::st_sfc(rep(list(sf::st_point(1:2)), nrow(x))))
  )
  withr::local_seed(1)
  for (trial in 1:40) {
    a <- c(NA, sample(50L, 11))
    b <- sample(c(NA, sample(letters[1:4], 11, replace = TRUE)))
    whole <- sample(9L, 12, replace = TRUE)
    expected <- c(cluster::daisy(data.frame(a, b = factor(b), whole), "gower"))
    any_form <- function() {
      x <- table_of(
        a = sample(amount_columns(a), 1)[[1]], b = sample(class_columns(b), 1)[[1]],
        whole = sample(number_columns(whole), 1)[[1]]
      )
      suppressWarnings(sample(containers, 1)[[1]](x))
    }
    x <- any_form()
    expect_equal(quietly(gower(x)), expected, tolerance = 1e-12)
    expect_equal(as.dist(quietly(dsom_dist(x, x, method = "gower"))), expected, ignore_attr = TRUE)
  }
})

test_that("numbers mean the same as x, newdata, weights, values, labels and in a profile", {
  skip_without_types()
  values <- c(3L, NA, 100000L, 7L, 1L, 2L, 5L)
  plain <- data.frame(v = values, k = 1)
  fit <- line_fit()
  for (name in names(number_columns(values))) {
    column <- number_columns(values)[[name]]
    x <- table_of(v = column, k = rep(1, 7))
    expect_equal(c(dsom_dist(x, method = "euclidean")), c(dist(plain)), info = name)
    expect_identical(gower(plain, x), gower(plain, plain), info = name)
    expect_identical(gower(x, plain), gower(plain, plain), info = name)
    expect_equal(unname(predict(fit, values = column)), rep(c(3, 100008 / 3, 3.5), c(2, 3, 2)))
    expect_identical(plot_labels(column, fit), c("3", "NA", "100000", "7", "1", "2", "5"))
    expect_identical(dsom_profile(fit, x), dsom_profile(fit, plain), info = name)
    expect_identical(line_fit(weights = number_columns(1:7)[[name]])$weights, as.double(1:7))
    expect_refusal(line_fit(weights = column), "argument", '"b" has NA')
    skip_if_not_installed("jsonlite")
    page <- function(data) explorer_data(fit, data, NULL, NULL, NULL)
    expect_identical(page(x), page(plain), info = name)
  }
})

test_that("whole numbers past 2^53 keep their digits as labels, and warn as numbers", {
  skip_if_not_installed("bit64")
  text <- paste0("900719925474099", 3:9)
  codes <- bit64::as.integer64(text)
  expect_identical(plot_labels(codes, line_fit()), text)
  expect_warning(gower(data.frame(codes)), class = "dsom_warning_precision")
  expect_identical(gower(data.frame(codes = text[1:2]), data.frame(codes = codes[1])), c(0, 1))
  pairs <- data.frame(from = codes[c(1, 1, 2)], to = codes[c(2, 3, 3)])
  pairs$value <- bit64::as.integer64(c(3e9, 4e9, 5e9))
  d <- as_dissimilarity(pairs)
  expect_identical(list(c(d), labels(d)), list(c(3e9, 4e9, 5e9), text[1:3]))
  fit <- seeded_fit(dist(setNames(line_points, text)), c(3, 1))
  expect_identical(augment(fit, data.frame(id = rev(codes)))$.unit, rev(unname(fit$clustering)))
})

test_that("dates, times and durations are averaged, and stay what they are", {
  day <- as.Date("2020-01-01")
  hour <- as.POSIXct("2020-01-01", tz = "Asia/Tokyo")
  means <- setNames(rep(c(1, 4, 11), c(2, 3, 2)), letters[1:7])
  steps <- c(0, 2, 3, 4, 5, 10, 12)
  expect_equal(predict(line_fit(), values = day + steps), day + means)
  expect_equal(predict(line_fit(), values = as.POSIXlt(hour + steps)), hour + means)
  weeks <- function(x) as.difftime(x, units = "weeks")
  expect_equal(predict(line_fit(), values = weeks(steps)), weeks(means))
  key <- map_scene(line_fit(), "property", day + 100 * steps)$key
  expect_identical(names(key$ticks), c("2021-01-01", "2022-01-01", "2023-01-01"))
  expect_refusal(line_fit(weights = day + steps), "argument", "numbers")
})

test_that("NA as a level is a class like any other", {
  x <- data.frame(f = addNA(factor(c("a", NA, NA))), v = c(0, 0, 1))
  expect_identical(gower(x), c(0.5, 1, 0.5))
  expect_identical(gower(x, data.frame(f = NA, v = 0)), c(0.5, 0, 0.5))
  classes <- addNA(factor(c(NA, NA, "a", "a", "a", "b", "b")))
  expect_identical(as.character(predict(line_fit(), values = classes)[c(1, 3)]), c("<NA>", "a"))
  expect_identical(nrow(dsom_profile(line_fit(), data.frame(classes))), 9L)
})

test_that("labelled codes that are taken as numbers get a message", {
  skip_if_not_installed("haven")
  status <- haven::labelled(c(1, 2, 3, 1, 2, 3, 1), c(single = 1, married = 2, widowed = 3))
  expect_message(gower(table_of(status = status)), '"status".*as_factor')
  expect_message(gower(table_of(age = 1:7, status = status)), 'codes of "status" are')
  expect_message(predict(line_fit(), values = status), "`values`.*as_factor")
  classes <- data.frame(status = haven::as_factor(status[1:3]))
  expect_identical(expect_silent(gower(classes, table_of(status = status[2]))), c(1, 0, 1))
})

test_that("a class that cannot be taken safely is refused by name", {
  registerS3method("as.double", "in_cents", function(x, ...) unclass(x) / 100)
  columns <- list(
    in_cents = structure(1:7, class = "in_cents"), circular = structure(1:7, class = "circular"),
    numeric_version = numeric_version(paste0("1.", 1:7))
  )
  for (class in names(columns)) {
    x <- table_of(odd = columns[[class]], v = 1:7)
    expect_refusal(gower(x), "input", paste0('"odd".*', class))
    expect_refusal(dsom_profile(line_fit(), x), "input", paste0('"odd".*', class))
    expect_identical(gower(x, column_weights = c(odd = 0)), gower(x["v"]))
  }
  expect_refusal(predict(line_fit(), values = columns$in_cents), "input", "in_cents")
})

test_that("unknown residues are missing, in the classes of ape and Biostrings", {
  skip_if_not_installed("ape")
  skip_if_not_installed("Biostrings")
  hamming <- function(...) c(dsom_dist(..., method = "hamming"))
  proteins <- c(p = "MKVL", q = "MKXX", r = "MA-L")
  for (x in list(
    ape::as.AAbin(do.call(rbind, strsplit(proteins, ""))), Biostrings::AAStringSet(proteins),
    Biostrings::AAMultipleAlignment(proteins)
  )) {
    expect_identical(hamming(x), c(0, 1 / 3, 1 / 2))
    expect_identical(edit_dist(x), edit_dist(proteins))
  }
  reads <- c(p = "ACGT", q = "ACNA", r = "T-GT")
  rna <- Biostrings::RNAStringSet(chartr("T", "U", reads))
  for (x in list(Biostrings::DNAStringSet(reads), Biostrings::DNAMultipleAlignment(reads), rna)) {
    expect_identical(hamming(x), c(1 / 3, 1 / 3, 1))
    fit <- seeded_fit(x, c(2, 1), dissimilarity = "hamming", candidates = TRUE)
    expect_identical(predict(fit, x), fit$clustering)
    expect_identical(predict(fit, reads), fit$clustering)
    expect_equal(dsom_quality(fit, x), dsom_quality(fit, reads))
  }
  expect_identical(hamming(Biostrings::BStringSet(c("aN", "AN"))), 0.5)
  expect_refusal(hamming(rna, Biostrings::AAStringSet(proteins)), "input", "amino acids")
  expect_identical(map_of(seeded_fit(rna, c(2, 1))), map_of(seeded_fit(reads, c(2, 1))))
})
