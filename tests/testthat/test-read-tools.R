# Files as other programs write them. The values are worked by hand.

abc <- c("a", "b", "c")

expect_read <- function(lines, values, labels = abc, ...) {
  d <- suppressMessages(read_lines(lines, ...))
  testthat::expect_equal(c(d), values, tolerance = 1e-5)
  testthat::expect_identical(labels(d), labels)
}

test_that("fastANI and skani get in with one round of advice", {
  advice <- function(lines) {
    text <- conditionMessage(tryCatch(suppressMessages(read_lines(lines)), error = identity))
    call <- utils::tail(regmatches(text, gregexpr("read_dissimilarity[(][^`]*", text))[[1]], 1)
    as.list(str2lang(call))[-(1:2)]
  }
  follow <- function(lines, ...) do.call(expect_read, c(list(lines, ...), advice(lines)))
  follow(values = c(3, 100, 20), c(
    "a\ta\t100\t9\t9", "a\tb\t98\t8\t9", "b\ta\t96\t8\t9", "b\tb\t99.9999\t9\t9", "b\tc\t80\t4\t9",
    "c\tc\t100\t9\t9"
  ))
  skani <- c("Ref_file\tQuery_file\tANI\tAlign_fraction", "a\tb\t99\t90", "b\tc\t95\t70")
  follow(skani, c(1, 5, 100), c("b", "a", "c"))
  follow(c("3", "a", "b\t97", "c\tNA\t85"), c(3, 100, 15))
  pairs <- data.frame(from = c("a", "a", "b"), to = c("b", "c", "c"), ANI = c(99, 96, 95))
  expect_warning(as_dissimilarity(pairs), class = "dsom_warning_similarity")
})

test_that("`columns` names the columns of pairs, in a file and in a table", {
  lines <- c("q,q_id,m,m_id,size,d2", "a,x,b,y,7,1", "a,x,c,z,7,2", "b,y,c,z,7,3")
  expect_refusal(read_lines(lines), "file", "columns =")
  expect_read(lines, c(1, 2, 3), columns = c("q", "m", "d2"))
  expect_read(lines[-1], c(1, 2, 3), c("x", "y", "z"), columns = c(2, 4, 6))
  table <- read.csv(text = lines)
  expect_equal(c(as_dissimilarity(table, columns = c("m", "q", "d2"))), c(1, 2, 3))
  expect_refusal(as_dissimilarity(table, columns = c("q", "m", "d")), "argument", "asks for \"d\"")
  expect_refusal(as_dissimilarity(table, columns = c(1, 1, 2)), "argument", "three columns")
  expect_refusal(as_dissimilarity(eurodist, columns = 1:3), "argument", "table of pairs")
  table <- data.frame(from = c("a", "a", "b"), to = c("b", "c", "c"), km = 1:3, district = 7:9)
  expect_message(expect_equal(c(as_dissimilarity(table)), 1:3), "from column \"km\"")
})

test_that("one triangle can be chosen, and missing pairs filled", {
  square <- c(",a,b,c", "a,0,4,5", "b,1,0,6", "c,2,3,0")
  expect_read(square, c(1, 2, 3), symmetrize = "lower")
  expect_read(square, c(4, 5, 6), symmetrize = "upper")
  expect_read(c(",a,b,c", "a,0,NA,NA", "b,1,0,3", "c,NA,3,0"), c(1, 9, 3), absent = 9)
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(c(1, 0.75, 0, 0.75, 1, 0.5, 0, 0.5, 1), 3, sparse = TRUE)
  expect_equal(c(as_dissimilarity(sparse, similarity = "complement", absent = 7)), c(0.25, 7, 0.5))
})

test_that("both directions of similarities have one scale", {
  expect_read(c("a,b,90", "a,c,70", "c,b,1"), c(10, 30, 99), similarity = "complement")
})

test_that("names are kept, wherever they stand and however their accents are written", {
  expect_read(c(",,1,2,3", "1,a,0,1,2", "2,b,1,0,3", "3,c,2,3,0"), c(1, 2, 3))
  expect_read(c("0 1 2 a", "1 0 3 b", "2 3 0 c"), c(1, 2, 3))
  expect_read(
    c("3", "Site 1     1 2", "Site 2     3", "Site 3    "), c(1, 2, 3), paste("Site", 1:3)
  )
  expect_read(values = c(1, 2, 3), c(
    "#NEXUS", "BEGIN TAXA; TAXLABELS a b c; END;", "BEGIN DISTANCES; MATRIX 1 0 2 1 0 3 2 3 0; END;"
  ))
  skip_if_not_installed("utf8")
  pairs <- data.frame(from = c("\u00e9", "e\u0301", "b"), to = c("b", "c", "c"), d = 1:3)
  expect_identical(labels(as_dissimilarity(pairs)), c("\u00e9", "b", "c"))
})

test_that("triangles, captions, spaces and percent signs are read as they are meant", {
  expect_read(c("3", "0", "5 0", "6 7 0"), c(5, 6, 7), NULL)
  expect_read(c("3", "0 5 6", "0 7", "0"), c(5, 6, 7), NULL)
  expect_read(c("3 labelled", "a", "b 1", "c 2 3"), c(1, 2, 3))
  expect_read(c("#mega", "#a", "#b", "#c", "#d", "1 2 3 4 5 6"), c(1, 2, 4, 3, 5, 6), letters[1:4])
  expect_read(c("a b \t1", "a c \t2", "b c \t3"), c(1, 2, 3))
  expect_read(c(",a,b,c", "a,0,1,2", "b,1,0,3", "c,2,3,0", "In miles"), c(1, 2, 3))
  expect_read(c(",a,b,c", "a,0%,1%,2%", "b,1%,0%,3%", "c,2%,3%,0%"), c(1, 2, 3))
  mixed <- c(",a,b,c", "a,0,1,2", "b,1,0,3%", "c,2,3,0")
  expect_refusal(read_lines(mixed), "file", "not a number")
})

test_that("refusals and warnings name the right cause", {
  expect_refusal(read_lines(c(",a,b", "a,100,90", "b,90,99")), "similarity", "they are identities")
  expect_refusal(read_lines(c("3", "a", "b -1", "c 2 3")), "negative", "could not be computed")
  expect_refusal(read_lines("%%MatrixMarket matrix array real general"), "file", "Matrix Market")
  expect_refusal(read_lines(c("NAME: x", "EDGE_WEIGHT_TYPE: EUC_2D")), "file", "TSPLIB")
  path <- as_file(
    c("\u30c8\u30a6\u30ad,b,1", "\u30c8\u30a6\u30ad,c,2", "b,c,2"),
    encoding = "CP932"
  )
  expect_warning(read_dissimilarity(path), class = "dsom_warning_encoding")
  expect_identical(labels(read_dissimilarity(path, encoding = "CP932"))[1], "\u30c8\u30a6\u30ad")
})

test_that("a square that is too large is refused from its first rows", {
  withr::local_options(dsom.memory_limit = 2e7)
  expect_refusal(read_lines(rep(strrep("1.5\t", 3000), 3)), "memory", "The dissimilarities need")
})

test_that("so are too many rows, and too long a row", {
  expect_refusal(read_lines(strrep("1\t", 2000001)), "file", "two million cells")
  withr::local_options(dsom.memory_limit = 1e8)
  expect_refusal(read_lines(strrep("a\tb\t1.5\n", 4e6)), "memory", "Its rows need")
})
