test_that("a dist of any package is taken as it is", {
  for (package in c("cluster", "vegan", "proxy", "ape")) skip_if_not_installed(package)
  data("woodmouse", package = "ape", envir = environment())
  data("dune", package = "vegan", envir = environment())
  for (d in list(
    eurodist, UScitiesD, cluster::daisy(cluster::flower), vegan::vegdist(dune),
    ape::dist.dna(woodmouse),
    proxy::dist(USArrests, "cosine"), stringdist::stringdistmatrix(month.name, useNames = "strings")
  )) {
    expect_identical(as_dissimilarity(d), d)
    plain <- structure(
      as.double(d),
      Size = attr(d, "Size"), Labels = attr(d, "Labels"), class = "dist"
    )
    # The fit keeps the name of the method, which chooses its glyph.
    named <- structure(plain, method = attr(d, "method"))
    expect_identical(seeded_fit(d, c(2, 2)), seeded_fit(named, c(2, 2)))
  }
})

test_that("checking and fitting a dist allocate nothing of its size in R", {
  skip_if_not(capabilities("profmem"))
  d <- withr::with_seed(1, generators$square(1500))
  integers <- dist_of(as.integer(d * 100), 1500)
  log <- withr::local_tempfile()
  utils::Rprofmem(log, threshold = 3 * length(d))
  withr::defer(utils::Rprofmem(NULL))
  for (x in list(d, integers)) {
    as_dissimilarity(x)
    dsom_quality(dsom(x, c(3, 3), weights = rep(0:1, 750)), x)
  }
  utils::Rprofmem(NULL)
  expect_identical(grep("^[0-9]", readLines(log), value = TRUE), character())
})

test_that("strings mean their edit distance", {
  expect_identical(as_dissimilarity(factor(c("ab", "", "b"))), edit_dist(c("ab", "", "b")))
})

test_that("labels may be absent, repeated or in any encoding", {
  expect_named(dsom(dist(1:3))$clustering, c("1", "2", "3"))
  expect_named(dsom(towns(c("a", "b", "a")))$clustering, c("a", "b", "a"))
  accented <- c("Z\u00fcrich", "Besan\u00e7on", "Cork")
  latin1 <- iconv(accented, "UTF-8", "latin1")
  unmarked <- latin1
  Encoding(unmarked) <- "unknown"
  for (labels in list(accented, latin1, unmarked)) {
    expect_named(dsom(towns(labels))$clustering, accented)
    square <- as.matrix(towns(accented))
    rownames(square) <- labels
    expect_reads_as(square[, 3:1], towns(accented))
  }
})

test_that("tiny negative values are rounding noise, and the user's object keeps them", {
  noisy <- replace(dist(c(1, 1, 2, 5)), 1, -2e-16)
  expect_identical(c(as_dissimilarity(noisy)), c(0, 1, 4, 1, 4, 3))
  expect_identical(seeded_fit(noisy, c(2, 1)), seeded_fit(dist(c(1, 1, 2, 5)), c(2, 1)))
  expect_identical(noisy[1], -2e-16)
})

test_that("bad values are refused, with the observations behind most of them", {
  square <- as.matrix(eurodist)
  spoil <- function(value) {
    square[c("Rome", "Paris"), ] <- square[, c("Rome", "Paris")] <- value
    square["Lyons", "Athens"] <- value
    as.dist(square)
  }
  expect_snapshot({
    refusal(dsom(spoil(NaN)))
    refusal(dsom(spoil(Inf)))
    refusal(dsom(replace(eurodist, 23, -5)))
    refusal(dsom(replace(eurodist, 1:2, c(-Inf, Inf))))
    refusal(dsom(replace(UScitiesD, 1, NA)))
  })
  expect_refusal(dsom(replace(eurodist, 1:2, c(-5, 1e15))), "negative")
})

test_that("other packages' bad values are named for what they are", {
  for (package in c("vegan", "ape", "igraph", "proxy")) skip_if_not_installed(package)
  counts <- rbind(a = 1:3, b = 3:1, bare = 0, void = 0)
  expect_refusal(dsom(suppressWarnings(vegan::vegdist(counts))), "missing", "bare.*void")
  bases <- rbind(a = c("a", "a", "a", "a"), b = c("a", "a", "a", "c"), far = c("c", "g", "t", "a"))
  expect_error(dsom(ape::dist.dna(ape::as.DNAbin(bases), "JC69")), "far", class = "dsom_error")
  islands <- igraph::make_graph(c(1, 2, 2, 3), n = 4, directed = FALSE)
  expect_refusal(dsom(igraph::distances(islands)), "infinite", "Most involve \"4\" \\(3 pairs\\)")
  expect_refusal(dsom(islands), "infinite", "not connected")
  expect_refusal(dsom(proxy::simil(USArrests)), "similarity", "complement")
})

test_that("a broken dist, and what is no dissimilarity at all, are refused", {
  expect_snapshot({
    refusal(dsom(dist_of(1:5, 4)))
    refusal(dsom(dist_of(1:3, NULL)))
    refusal(dsom(dist_of(letters[1:3], 3)))
    refusal(dsom(structure(dist(1:3), Labels = c("a", "b"))))
    refusal(dsom(1:10))
    refusal(dsom(NULL))
    refusal(dsom(character()))
    refusal(dsom(matrix(0, 0, 0)))
    refusal(as_dissimilarity(eurodist, symmetrize = TRUE))
  })
})

test_that("positions in a dist are right past 2^31", {
  expect_identical(dist_position(5, c(1L, 1L, 2L, 4L), c(2L, 5L, 3L, 5L)), c(1, 4, 5, 10))
  for (n in c(65537, 66000, 1e6)) {
    pairs <- cbind(c(1, 40000, n - 2, n - 1), c(n, 50000, n, n))
    # The formula of ?dist.
    expected <- n * (pairs[, 1] - 1) - pairs[, 1] * (pairs[, 1] - 1) / 2 + pairs[, 2] - pairs[, 1]
    expect_identical(dist_position(n, pairs[, 1], pairs[, 2]), expected)
    expect_identical(pairs_at(expected, n), pairs)
  }
})
