test_that("pairs may stand once or twice, with or without self pairs", {
  shapes <- list(
    lower.tri, upper.tri, function(x) lower.tri(x, TRUE),
    function(x) row(x) != col(x), function(x) x >= 0
  )
  for (d in list(towns(), towns(c("b", "c", "a")), towns(c("30", "10", "200000", "4")))) {
    for (keep in shapes) {
      pairs <- pairs_of(d, keep)
      expect_reads_as(pairs, d)
      expect_reads_as(pairs[c(2, 1, 3)], d)
      expect_reads_as(read.csv(text = csv_lines(pairs), stringsAsFactors = TRUE), d)
    }
  }
  expect_reads_as(as.data.frame(as.table(as.matrix(towns()))))
  expect_reads_as(pairs_of(towns())[c(3, 1, 2)])
  expect_reads_as(data.frame(from = "a", to = "b", value = 3), towns(c("a", "b")))
})

test_that("numbered pairs may come in any order, also as a matrix", {
  for (n in c(3, 5)) {
    d <- towns(as.character(seq_len(n)))
    pairs <- type.convert(pairs_of(d), as.is = TRUE)
    pairs <- withr::with_seed(1, pairs[sample(nrow(pairs)), ])
    expect_reads_as(pairs, d)
    expect_reads_as(unname(as.matrix(pairs)), d)
    expect_reads_as(data.frame(value = pairs$d, to = pairs$a, from = pairs$b), d)
  }
})

test_that("shuffled pairs keep their values", {
  pairs <- withr::with_seed(1, pairs_of(eurodist)[sample(210), ])
  cities <- labels(eurodist)
  expect_identical(as.matrix(as_dissimilarity(pairs))[cities, cities], as.matrix(eurodist))
})

test_that("two directions that differ are joined only on request", {
  pairs <- rbind(pairs_of(towns(c("a", "b", "c"))), list("a", "b", 5))
  expect_reads_as(pairs, replace(towns(c("a", "b", "c")), 1, 4), symmetrize = "mean")
  expect_refusal(dsom(pairs), "asymmetry", "is 5 but the reverse is 3")
})

test_that("absent, conflicting and unreadable pairs are refused", {
  pairs <- pairs_of(towns(letters[1:5]))
  expect_snapshot({
    refusal(dsom(pairs[-c(3, 7), ]))
    refusal(dsom(rbind(pairs, list("b", "a", 8))))
    refusal(dsom(rbind(pairs, list("a", "a", 2))))
    refusal(dsom(as.data.frame(as.table(cor(USArrests)))))
    refusal(dsom(rbind(pairs, list("a", NA, 2))))
    refusal(dsom(transform(pairs, d = replace(d, 2, NA))))
    refusal(dsom(transform(pairs, d = sub(".", ",", d, fixed = TRUE))))
  })
})

test_that("a long edge list is refused without room for all its pairs", {
  chain <- data.frame(from = 1:99999, to = 2:100000, weight = 1)
  expect_refusal(dsom(chain), "pairs", "graph_from_data_frame")
})
