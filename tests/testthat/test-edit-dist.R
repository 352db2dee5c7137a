test_that("it is the Levenshtein distance over the longer length", {
  expect_equal(
    edit_dist("kitten", c("sitting", "kitten", "")),
    rbind(kitten = c(sitting = 3 / 7, kitten = 0, 1))
  )
  expect_equal(c(edit_dist(c("", "", "ab", "ba"))), c(0, 1, 1, 1, 1, 1))
  words <- scowl_words[seq(1, 3200, by = 23)]
  expected <- utils::adist(words) / outer(nchar(words), nchar(words), pmax)
  expect_identical(unname(as.matrix(edit_dist(words))), expected)
  expect_identical(unname(edit_dist(words, words[1:3])), expected[, 1:3])
  expect_identical(labels(edit_dist(words)), words)
})

test_that("long strings, which are compared a few at a time, are all compared", {
  long <- strrep("a", 9000 + 1:3)
  expect_identical(
    unname(edit_dist(long, long[2:3])), abs(outer(1:3, 2:3, `-`)) / (9000 + outer(1:3, 2:3, pmax))
  )
})

test_that("it counts characters, whatever their encoding", {
  latin1 <- iconv("caf\u00e9", "UTF-8", "latin1")
  expect_equal(c(edit_dist(c(latin1, "caf\u00e9", "cafe"))), c(0, 0.25, 0.25))
  expect_equal(c(edit_dist(c("\u6771\u4eac\u90fd", "\u4eac\u90fd"))), 1 / 3)
  expect_equal(c(edit_dist("\u043a\u043e\u0442", "\u043a\u0438\u0442")), 1 / 3)
})

test_that("it takes factors, names and empty vectors", {
  expect_identical(edit_dist(factor(c("b", "ab"))), edit_dist(c("b", "ab")))
  expect_identical(labels(edit_dist(c(x = "ACGT", y = "ACCT"))), c("x", "y"))
  expect_identical(dim(edit_dist(character(), "a")), 0:1)
})

test_that("it refuses what is not text, by position", {
  expect_snapshot({
    refusal(edit_dist(c("a", NA, "b", NA)))
    refusal(edit_dist(1:3))
  })
})

test_that("the word lists are the paper's", {
  expect_length(unique(scowl_words), 3202)
  expect_length(unique(scowl_stems), 2224)
  expect_identical(
    c("box", "boxes", "body", "bodies", "body's") %in% scowl_words,
    c(TRUE, FALSE, TRUE, FALSE, FALSE)
  )
  expect_true(all(c("abil", "bodi") %in% scowl_stems))
})
