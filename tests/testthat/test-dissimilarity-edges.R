converter <- function(...) function(x) as_dissimilarity(x, ...)

# A table as read.csv() gives it, from a text whose lines are parted by " / ".
table_reader <- function(...) {
  function(text) as_dissimilarity(read.csv(text = gsub(" / ", "\n", text, fixed = TRUE)), ...)
}

# A square of three, with 0.1, 0.2 and 0.3 in both triangles unless told otherwise.
square_of <- function(diagonal = 0, lower = 1:3 / 10, upper = lower) {
  x <- diag(diagonal, 3)
  x[lower.tri(x)] <- lower
  x[upper.tri(x)] <- upper
  `dimnames<-`(x, rep(list(c("a", "b", "c")), 2))
}

test_that("a diagonal that is not zero is called a similarity, a kernel or a fault", {
  expect_outcomes(
    converter(),
    `a b c = 0.1 0.2 0.3` = square_of(1e-7), `diagonal of .x. must be zero` = square_of(1e-6),
    `similarity.*Convert it with .*"complement"` = square_of(0.3),
    `must be zero` = square_of(0.29), `Convert it with` = square_of(c(1, 0.9991, 1)),
    `If these are inner products` = square_of(c(1, 0.998, 1)),
    `If these are inner products` = square_of(c(0.5, 0.3, 0.3)),
    `must be zero` = square_of(c(0.5, 0.25, 0.25)), `must be zero` = square_of(c(1, 0, 1)),
    `must be zero` = square_of(c(0.5, 0.3, 0.3), upper = c(0.1, 0.2, 0.31))
  )
  self_pairs <- function(own) data.frame(from = c("a", "a", "b"), to = c("a", "b", "b"), d = own)
  expect_outcomes(
    function(values) as_dissimilarity(self_pairs(values)),
    `a b = 5` = c(1e-7, 5, 0), `largest values for self pairs` = c(7, 5, 7),
    `largest values for self pairs` = c(100, 5, 99.95), `must be zero` = c(7, 5, 6)
  )
})

test_that("two directions may differ by rounding, and a triangle of zeros or gaps is absent", {
  expect_outcomes(
    converter(),
    `a b c = 0.1 0.2 0.3` = square_of(upper = 1:3 / 10 + c(0, 0, 4e-7)),
    `not symmetric in 1 pair` = square_of(upper = 1:3 / 10 + c(0, 0, 6e-7)),
    `a b c = 0 0 0` = square_of(lower = 0, upper = NA),
    `a b c = 0 0 0` = square_of(lower = NA, upper = 0),
    `a b c = 0 0.2 0.3` = square_of(lower = c(-1e-7, 0.2, 0.3)),
    `1 negative value` = square_of(lower = c(-1e-6, 0.2, 0.3)),
    `3 negative values` = square_of(lower = 1:3, upper = -(1:3))
  )
  expect_outcomes(converter(symmetrize = "min"), `a b c = 1 2 3` = square_of(0, 1:3, c(Inf, 2, 3)))
})

test_that("a complement is from the diagonal, or else from 1 or 100", {
  expect_outcomes(
    converter(similarity = "complement"),
    `a b c = 4.9 4.8 4.7` = square_of(5), `a b c = 0.9 0.8 0.7` = square_of(0),
    `a b c = 0.9 0.8 0.7` = square_of(c(1, 0.9991, 0.9995)),
    `a b c = 1 2 3` = square_of(0, -(1:3)), `a b c = 0.9 0.8 0` = square_of(NA, c(0.1, 0.2, 1)),
    `taken from 100.* 99 98 0$` = square_of(NA, c(1, 2, 100)),
    `up to 101, but no diagonal` = square_of(NA, c(1, 2, 101)),
    `up to 0.3, but its diagonal is 0.25` = square_of(0.25),
    `runs from 0.5 to 0.7` = square_of(c(0.5, 0.7, 0.6))
  )
  expect_outcomes(
    converter(similarity = "kernel"),
    `a b c = 0 1.6 1.4` = square_of(1, c(1 + 1e-7, 0.2, 0.3)),
    `negative for [(]"a", "b"[)]` = square_of(1, c(1 + 1e-5, 0.2, 0.3))
  )
})

test_that("faulty values are counted, and the observations that most involve are named", {
  faulty <- function(...) {
    x <- as.matrix(dist(stats::setNames(1:8, letters[1:8])))
    for (pair in list(...)) x[pair[1], pair[2]] <- x[pair[2], pair[1]] <- NA
    outcome_of(as_dissimilarity(x))
  }
  expect_match(faulty(1:2, 3:4), "2 missing .*\"b\"[)] is NA and [(]\"c\", \"d\"[)] is NA.\nDrop")
  expect_match(
    faulty(c(1, 8), c(2, 8), c(3, 8), c(4, 8), 1:2, c(1, 3)),
    "6 missing .* and 3 more.\nMost involve \"h\" [(]4 pairs[)] and \"a\" [(]3 pairs[)].\n"
  )
  advice <- function(values) outcome_of(as_dissimilarity(square_of(lower = values)))
  expect_match(advice(c(70, 100, NA)), "identities in percent")
  expect_no_match(c(advice(c(69, 100, NA)), advice(c(70, 101, NA))), "identities")
  expect_no_match(c(advice(NA), advice(c(-1, -2, 1))), "identities|PHYLIP")
})

test_that("a table of features is told which dissimilarity suits it", {
  expect_outcomes(
    function(column) as_dissimilarity(data.frame(u = column, v = rev(column))),
    `"hamming". for aligned symbols` = c("A", "C", "G", "T"),
    `"gower"., which takes mixed` = c("A", "C", "G", "TT"),
    `"jaccard"` = c(0, 1, 1, NA), `"jaccard"` = c(TRUE, FALSE, TRUE, TRUE),
    `"bray". for counts` = c(0, 1, 2, 5), `= "euclidean"` = c(3, 1, 2, 5),
    `= "euclidean"` = c(0, 1, 2.5, 5), `= "euclidean"` = c(0, -1, 2, 5)
  )
  expect_outcomes(
    converter(),
    `empty: it has 0 rows and 2 columns` = matrix(0, 0, 2), `is empty` = matrix(0, 2, 0),
    `some of its columns are lists or matrices` = data.frame(u = 1:2, v = I(list(1, 2:3))),
    `column "v" has no numbers` = data.frame(u = 1:2, v = c("x", "y")),
    `have different labels` = matrix(1:4, 2, dimnames = list(c("a", "b"), c("u", "v"))),
    `no single column matches` = matrix(c(0, 1, 1, 0), 2, dimnames = list(c("a", "b"), c("u", "v")))
  )
})

test_that("pairs are told from features by the labels that their ends share", {
  expect_outcomes(
    table_reader(),
    `a b = 5` = "p,q,r / a,b,5", `a b c = 1 2 3` = "p,r,q / a,1,b / a,2,c / b,3,c",
    `0 1 2 = 1 2 3` = "p,q,r / 2,1,3 / 2,0,2 / 1,0,1",
    `a b c = 1 2 3` = "X,p,q,r / 7,a,b,1 / 8,a,c,2 / 9,b,c,3",
    `a b c = 1 2 3` = "p,q,size,dist / a,b,9,1 / a,c,9,2 / b,c,9,3",
    `a b c = 1 2 3` = "p,q,note,r / a,b,x,1 / a,c,y,2 / b,c,z,3",
    `lacks 3 of the 6 pairs` = "p,q,r / 1,2,5 / 2,3,5 / 3,4,5 / 1,2,5",
    `features` = "p,q,r / 1,2,5 / 2,3,5 / 3,4,5 / 4,5,5",
    `features` = "p,q,r / a,x,1 / b,y,2 / c,z,3 / d,w,4",
    `features` = "p,q,r / a,a,1 / b,b,2 / c,c,3 / d,d,4",
    `features` = "p,q,r / 1.5,2,1 / 1.5,3,2 / 2,3,3 / 3,2,3",
    `features` = "p,q,r / a,b,1 / a,b,1 / a,b,1",
    `a b = 1` = "p,q,r / a,b,1 / a,b,1",
    `features.*columns = c[(]"p", "q", "r"[)]` = "p,q,r,s,t / a,b,1,2,3 / a,b,1,2,3 / b,c,1,2,3",
    `values of the pairs in .x. are not numbers: one is "x"` = "from,to,d / a,b,x",
    `repeats pairs with different values` = "from,to,d / a,b,NA / a,b,1"
  )
  expect_outcomes(
    table_reader(absent = 9),
    `a x b y = 1 9 9 9 9 2` = "p,q,r / a,x,1 / b,y,2",
    `not clear which columns.*Name the from, to and value` = "p,q,r,s / 0.5,1,2,3 / 1.5,2,3,4",
    `not clear which columns.*columns = ` = "p,q,r,s,t / 1,3,5,a,b / 2,4,5,b,c",
    `from column "r".* 1 2 3 . 5 9 6$` = "p,q,r,s,t,u / 1,2,5,a,b,0 / 2,3,6,b,c,0"
  )
})

test_that("advice on pairs names all the options that they need, and a value for absent ones", {
  expect_outcomes(
    table_reader(),
    `option.*symmetrize = "mean", absent = "max"` = "from,to,d / a,b,1 / b,a,2 / b,c,3",
    `more than one option.*"complement", absent = 1[)]` = "from,to,ani / a,b,0.9 / b,c,1",
    `more than one option.*"complement", absent = 100[)]` = "from,to,ani / a,b,9 / b,c,1",
    `more than one option.*"complement", absent = 250[)]` = "from,to,ani / a,b,250 / b,c,1"
  )
  expect_no_match(outcome_of(table_reader()("from,to,d / a,b,1 / b,a,1 / b,c,3")), "more than one")
  told <- table_reader(similarity = "complement")
  expect_match(outcome_of(told("from,to,s / a,b,0.9 / b,c,1")), "absent = 1,")
  expect_identical(outcome_of(told("from,to,ani / a,b,0.75")), "a b = 0.25")
})

test_that("a triangle in a table may be pushed to the left, or lack its empty row or column", {
  expect_outcomes(
    table_reader(),
    `a b c d = 1 2 3 4 5 6` = "k,a,b,c,d / a,0,1,2,3 / b,0,4,5, / c,0,6,, / d,0,,,",
    `a b c d = 1 2 3 4 5 6` = "k,b,c,d / a,1,2,3 / b,4,5, / c,6,,",
    `a b c d = 1 2 3 4 5 6` = "k,a,b,c,d / a,,1,2,3 / b,,,4,5 / c,,,,6",
    `7 3 8 9 = 1 2 3 4 5 6` = "k,7,3,8 / 7,,, / 3,1,, / 8,2,4, / 9,3,5,6",
    `must have the same labels` = "k,a,b,c / b,1,9,0 / c,2,4,0 / d,3,5,6",
    `header = FALSE` = "0,1.5,2,3 / 1.5,0,4,5 / 2,4,0,6 / 3,5,6,0"
  )
})

test_that("a table shows an absent pair as zero, unless it is told what those are", {
  counts <- as.table(square_of(lower = c(1, 0, 3)))
  expect_match(outcome_of(as_dissimilarity(counts)), "no value for the pair [(]\"a\", \"c\"[)]")
  expect_identical(outcome_of(as_dissimilarity(counts, absent = 9)), "a b c = 1 9 3")
  expect_identical(outcome_of(as_dissimilarity(unclass(counts), absent = 9)), "a b c = 1 0 3")
})

test_that("a dist must be whole", {
  broken <- function(size, values = 1:3, ...) structure(values, Size = size, class = "dist", ...)
  expect_outcomes(
    converter(),
    `a dist of character values` = broken(3, letters[1:3]), `.Size. is NULL` = broken(NULL),
    `.Size. is 2.5` = broken(2.5), `.Size. is 0` = broken(0, numeric()),
    `has 3 values, but its .Size. of 4 calls for 6` = broken(4),
    `has 2 labels for 3 observations` = broken(3, Labels = c("a", "b"))
  )
})

test_that("columns that are named by row numbers are put in the order of the rows", {
  d <- dist(c(1, 2, 4, 8))
  turned <- as.data.frame(as.matrix(d)[, c(2, 3, 4, 1)])
  rownames(turned) <- NULL
  expect_identical(c(as_dissimilarity(turned)), c(d))
})

test_that("a triangle may have numbers as labels, under an empty corner", {
  x <- cbind(c(20, 30, 40), `10` = c(1, 2, 3), `20` = c(NA, 4, 5), `30` = c(NA, NA, 6))
  expect_identical(outcome_of(as_dissimilarity(x)), "10 20 30 40 = 1 2 3 4 5 6")
})

test_that("where several columns could hold the values of pairs, the choice is named", {
  pairs <- data.frame(from = c("a", "a", "b"), to = c("b", "c", "c"), km = 1:3, h = 4:6, t = 7:9)
  expect_identical(outcome_of(as_dissimilarity(pairs)), paste(
    "The values of the pairs are taken from column \"km\", and not \"h\" or \"t\".",
    "a b c = 1 2 3"
  ))
})
