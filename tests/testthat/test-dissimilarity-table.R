label_sets <- list(
  words = attr(towns(), "Labels"), counting = as.character(1:5),
  numbers = c("30", "10", "200000", "4", "5"),
  padded = c("007", "010", "002", "100", "1.10"), repeated = c("a", "b", "a", "c", "b"),
  reserved = c("NA", "X", "if", "TRUE", "V1"), three = c("a", "b", "c"),
  two = c("a", "b"), few = c("1", "2", "3")
)

test_that("a square is read as read.csv() and read.table() return it", {
  for (labels in label_sets) {
    d <- towns(labels)
    lines <- csv_lines(as.matrix(d))
    expect_reads_as(read.csv(text = lines), d)
    expect_reads_as(read.csv(text = lines, check.names = FALSE), d)
    expect_reads_as(read.csv(text = lines, stringsAsFactors = TRUE), d)
    expect_reads_as(
      read.csv(text = csv_lines(as.matrix(d), row.names = FALSE), check.names = FALSE), d
    )
  }
  for (labels in label_sets[c("words", "numbers", "three")]) {
    d <- towns(labels)
    lines <- csv_lines(as.matrix(d))
    expect_reads_as(read.csv(text = lines, row.names = 1), d)
    expect_reads_as(read.csv(text = lines[-1], header = FALSE), d)
    expect_reads_as(read.table(text = capture.output(write.table(as.matrix(d)))), d)
    expect_reads_as(
      read.csv(text = csv_lines(unname(as.matrix(d)), row.names = FALSE)), d,
      labels = NULL
    )
  }
})

test_that("columns may come in another order than rows", {
  for (labels in label_sets[c("words", "counting", "numbers", "padded")]) {
    d <- towns(labels)
    lines <- csv_lines(as.matrix(d)[, c(2, 3, 1, 5, 4)])
    expect_reads_as(read.csv(text = lines), d)
    expect_reads_as(read.csv(text = lines, row.names = 1), d)
  }
})

test_that("the label column may be last, or follow row numbers", {
  table <- data.frame(as.matrix(towns()), town = labels(towns()), row.names = NULL)
  expect_reads_as(table)
  expect_reads_as(read.csv(text = csv_lines(table[c(6, 1:5)])))
})

test_that("blank rows and columns at the edges are dropped", {
  for (labels in label_sets[c("words", "counting")]) {
    d <- towns(labels)
    for (square in list(as.matrix(d), replace(as.matrix(d), upper.tri(diag(5), TRUE), NA))) {
      lines <- csv_lines(square, na = "")
      expect_reads_as(read.csv(text = c(paste0(lines, ",,"), ",,,,,,,", ",,,,,,,")), d)
      expect_reads_as(read.csv(text = paste0(",", append(lines, ",,,,,", 1))), d)
      expect_reads_as(read.csv(text = paste0(lines, ","), row.names = 1), d)
    }
  }
  expect_reads_as(rbind(cbind(unname(as.matrix(towns())), NA), NA), labels = NULL)
})

test_that("a square is read as readr returns it", {
  skip_if_not_installed("readr")
  read <- function(lines, ...) suppressMessages(readr::read_csv(I(lines), progress = FALSE, ...))
  for (labels in label_sets) {
    d <- towns(labels)
    lines <- csv_lines(as.matrix(d))
    expect_reads_as(read(lines), d)
    expect_reads_as(read(c(paste0(lines, ","), strrep(",", length(labels) + 1))), d)
  }
  expect_reads_as(read(csv_lines(as.matrix(towns()))[-1], col_names = FALSE))
})

test_that("a square is read as readxl returns it", {
  skip_if_not_installed("readxl")
  read <- function(...) {
    suppressMessages(readxl::read_excel(test_path("fixtures", "towns.xlsx"), ...))
  }
  expect_reads_as(read("square"))
  expect_reads_as(read("square", range = "A1:H9"))
  expect_reads_as(read("triangle"), towns(label_sets$numbers))
})

test_that("features, and numbers that came as text, are refused", {
  commas <- capture.output(write.csv2(as.matrix(towns())))
  expect_snapshot({
    refusal(dsom(iris[, 1:4]))
    refusal(dsom(iris[1:4, 1:4]))
    refusal(dsom(read.csv(text = commas, sep = ";")))
    refusal(dsom(read.csv(text = capture.output(write.csv2(round(as.matrix(towns())))))))
    refusal(dsom(format(as.matrix(towns()))))
    refusal(dsom(read.csv(text = sub("17", "n/a", csv_lines(as.matrix(towns()))))))
  })
  for (features in list(
    iris, trees, warpbreaks, as.matrix(mtcars), quakes[3:5], cars, ToothGrowth, iris[1:5, ]
  )) {
    expect_refusal(dsom(features), "features", "dissimilarity = ")
  }
})
