test_that("a short label keeps whole words where it can, and else the start of one", {
  labels <- c("Zosteropidae", "Corvus corone cornix", "Turdus", "CIRRUS DESIGN CORP")
  expect_identical(short_labels(labels, 9), c("Zostero..", "Corvus..", "Turdus", "CIRRUS.."))
})

test_that("labels that start alike keep the end that tells them apart", {
  labels <- c("Parus major of the north", "Parus major of the south", "Pica")
  expect_identical(short_labels(labels, 13), c("Parus..north", "Parus..south", "Pica"))
  expect_identical(
    short_labels(c("abcdefghijk", "abcdefghijx", "z"), 8), c("abc..ijk", "abc..ijx", "z")
  )
  expect_identical(short_labels(rep("Zosteropidae", 2), 9), rep("Zostero..", 2))
})

test_that("no label is cut or wrapped within a number", {
  labels <- c("dose 1,250.75 mg of salt", "plot1234567890123456", "from -12.5 to 100%", "123456789")
  numbers_in <- function(text) unlist(regmatches(text, gregexpr("-?[0-9]+([.,][0-9]+)*%?", text)))
  for (width in 5:20) {
    expect_true(all(numbers_in(short_labels(labels, width)) %in% numbers_in(labels)))
    expect_identical(numbers_in(wrap_labels(labels, width, Inf, snug = FALSE)), numbers_in(labels))
  }
  expect_identical(short_labels(labels, 8), c("dose..", "plot..", "from..", "123456789"))
})
