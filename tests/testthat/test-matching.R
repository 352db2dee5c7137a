om_values <- function(..., options = list()) {
  c(dsom_dist(..., method = do.call(dsom_method, c("om", options))))
}

real_careers <- function(rows = 1:60, gaps = FALSE) {
  testthat::skip_if_not_installed("TraMineR")
  mvad <- get(utils::data("mvad", package = "TraMineR", envir = environment()))
  states <- as.matrix(mvad[rows, 17:86])
  if (gaps) {
    ended <- col(states) > 30 + seq_along(rows) %% 41
    states[ended | withr::with_seed(1, runif(length(states)) < 0.03)] <- NA
  }
  suppressMessages(TraMineR::seqdef(states, weights = mvad$weight[rows]))
}

test_that("\"om\" is TraMineR's, with its weights, void and missing states", {
  for (gaps in c(FALSE, TRUE)) {
    x <- real_careers(gaps = gaps)
    peer <- function(sm, indel = 1) {
      suppressWarnings(suppressMessages(
        TraMineR::seqdist(x, "OM", sm = sm, indel = indel, with.missing = gaps, full.matrix = FALSE)
      ))
    }
    rates <- suppressMessages(TraMineR::seqsubm(x, "TRATE", with.missing = gaps))
    expect_values(x, "om", peer("CONSTANT"))
    expect_values(x, dsom_method("om", costs = "transitions"), peer("TRATE"))
    for (costs in list(rates, unname(rates), rates[rev(rownames(rates)), ])) {
      expect_values(x, dsom_method("om", costs = costs, indel = 0.9), peer(rates, 0.9))
    }
    whole <- abs(row(rates) - col(rates)) + 0
    expect_values(x, dsom_method("om", costs = whole, indel = 2.5), peer(whole, 2.5))
  }
})

test_that("one cost gives adist()'s values, past 16 bits and with many states", {
  withr::local_seed(1)
  strings <- c("", random_strings(40))
  for (costs in list(c(1, 1), c(3, 1), c(3, 2), c(9000, 8000))) {
    expected <- adist(strings, costs = list(sub = costs[1], ins = costs[2], del = costs[2]))
    expect_values(strings, dsom_method("om", costs = costs[1], indel = costs[2]), as.dist(expected))
  }
  long <- replicate(2, intToUtf8(0x4e00 + sample(400, 900, replace = TRUE)))
  expect_equal(om_values(long, options = list(costs = 0.1, indel = 0.1)), adist(long)[2] / 10)
  expect_identical(om_values(long[1], long[1], options = list(costs = 0.1, indel = 0.07)), 0)
})

test_that("sequences are the same in every container", {
  x <- list(p = c("F", "F", "T"), q = c("F", "W"), r = c("F", NA, "W"))
  rows <- rbind(p = x$p, q = c(x$q, NA), r = x$r)
  csv <- read.csv(text = c("id,a,b,c", "p,F,F,T", "q,F,W,", "r,F,,W"), row.names = 1)
  for (same in list(x, rows, csv, data.frame(rows, stringsAsFactors = TRUE), lapply(x, factor))) {
    expect_identical(om_values(same), c(3, 4, 1))
    expect_identical(om_values(x, same), c(0, 3, 4, 3, 0, 1, 4, 1, 0))
  }
  expect_identical(om_values(c("FFT", "FW")), 3)
  expect_identical(om_values(list(c(1, 1, 100000), c(1L, 100000L))), 1)
  expect_warning(om_values(c("A-B-C", "A-A-C")), "strsplit")
})

test_that("new states get a message, unless a matrix of costs lacks them", {
  x <- list(c("work", "work"), c("work", "school"))
  options <- list(costs = "transitions")
  expect_message(d <- om_values(x, c("work", "army"), options = options), '"army"')
  expect_identical(d, c(2, 2))
  costs <- as.matrix(dist(c(work = 0, school = 1, army = 1.5)))
  expect_identical(om_values(x, c("work", "army"), options = list(costs = costs)), c(1.5, 0.5))
})

test_that("an stslist is mapped as it is, with its weights", {
  x <- real_careers(1:90)
  fit <- seeded_fit(x, c(3, 2))
  expect_identical(fit$weights, unname(attr(x, "weights")))
  expect_identical(seeded_fit(x, c(3, 2), weights = rep(2, 90))$weights, rep(2, 90))
  expect_identical(predict(fit, as.matrix(x)), fit$clustering)
  expect_works_as_dist(real_careers(1:90, gaps = TRUE), dsom_method("om", costs = "transitions"))
})

test_that("bad costs and sequences are refused by name", {
  x <- c("abc", "cab")
  costs <- as.matrix(dist(c(a = 0, b = 1, c = 3)))
  with_costs <- function(costs, x = "ab") om_values(x, options = list(costs = costs, indel = 1))
  expect_snapshot({
    refusal(with_costs(replace(costs, 2, 5)))
    refusal(with_costs(-costs))
    refusal(with_costs(costs + 1))
    refusal(with_costs(costs[1:2, 1:2], x))
    refusal(with_costs(costs, list(c("a", NA, "b"))))
    refusal(with_costs(unname(costs)))
    refusal(with_costs("TRATE"))
    refusal(om_values(x, options = list(indel = 0)))
    refusal(om_values(rbind(c(0.5, 1), c(2, 1))))
    refusal(om_values(c(short = "a", long = strrep("a", 100001))))
    refusal(with_costs("transitions", list(1:2001)))
  })
})

test_that("the path of a FASTA file is refused with the name of a reader", {
  path <- withr::local_tempfile(fileext = ".fa.gz")
  connection <- gzfile(path, "w")
  writeLines(c(">a", "ACGT", ">b", "ACGA"), connection)
  close(connection)
  expect_refusal(dsom(path), "input", "read.FASTA")
  expect_refusal(dsom(path, dissimilarity = "hamming"), "input", "read.FASTA")
  expect_refusal(edit_dist(path), "input", "read.FASTA")
  expect_refusal(predict(dsom(c("ACGT", "TTTT")), path), "input", "read.FASTA")
})
