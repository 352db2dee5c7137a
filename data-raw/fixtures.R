# Writes the tests' fixtures. A saved fit stands for its format for good, so one that exists is
# never written again. Needs openxlsx. From the package's root: Rscript data-raw/fixtures.R
library(dsom)
folder <- "tests/testthat/fixtures"

with_answers <- function(fit, newdata) {
  list(
    fit = fit, newdata = newdata, units = predict(fit, newdata), quality = dsom_quality(fit),
    groups = superclusters(fit, 2)$units, umatrix = plot(fit, "umatrix")$value
  )
}

fits <- file.path(folder, paste0("format-", dsom(eurodist)$format, ".rds"))
if (!file.exists(fits)) {
  pdf(NULL)
  set.seed(1)
  cars <- dist(scale(mtcars))
  gap <- eval(quote(function(a, b) abs(outer(a, b, `-`))), baseenv())
  ring <- as_dsom_grid(dsom_grid(5, 1, toroidal = TRUE)$distances == 1)
  saveRDS(version = 2, file = fits, list(
    cars = with_answers(dsom(cars, c(4, 3), restarts = 2), as.matrix(cars)[1:5, ]),
    words = with_answers(dsom(scowl_words[1:200], c(4, 4), sample_size = 120), c("abler", "zebra")),
    rivers = with_answers(dsom(rivers, ring, dissimilarity = gap, weights = rivers), c(200, 2000)),
    flowers = with_answers(
      dsom(iris, c(4, 3), dissimilarity = "gower", sample_size = 60), iris[50:51, ]
    ),
    air = with_answers(dsom(airquality, c(3, 3), dissimilarity = "gower"), airquality[5:7, ]),
    series = with_answers(
      dsom(t(volcano), c(3, 2), dissimilarity = dsom_method("dtw", window = 5)), list(volcano[1:80])
    ),
    careers = with_answers(
      dsom(scowl_stems[1:60], c(3, 2), dissimilarity = dsom_method("om", costs = "transitions")),
      "abl"
    ),
    ranked = with_answers(
      dsom(rock, c(3, 2), dissimilarity = dsom_method("gower", ranks = TRUE)), rock[1:4, ] + 0.1
    ),
    reads = with_answers(
      dsom(c("ACGT", "ACGA", "TTGA", "TTCA"), c(2, 1), dissimilarity = "hamming"), "TTGG"
    ),
    layers = with_answers(
      dsom(
        list(size = mtcars[3:6], gears = mtcars[9:10]), c(3, 2),
        dissimilarity = dsom_layers(size = "bray", gears = "gower")
      ),
      list(size = mtcars[1:2, 3:6])
    ),
    stems = with_answers(dsom(scowl_stems[1:100], c(3, 3), model = "relational"), c("abl", "zebra"))
  ))
}

square <- function(labels) as.matrix(dist(setNames(c(3, 0, 9.5, 4, 20), labels)))
numbers <- c(30, 10, 200000, 4, 5)
triangle <- square(format(numbers, scientific = FALSE, trim = TRUE))
triangle[upper.tri(triangle, diag = TRUE)] <- NA
if (!file.exists(file.path(folder, "towns.xlsx"))) {
  openxlsx::write.xlsx(
    list(
      square = as.data.frame(
        square(c("St. Ives", "Aix-en-Provence", "2nd Bridge", "Cork", "Bath Spa"))
      ),
      triangle = data.frame(id = numbers, triangle, check.names = FALSE)
    ),
    file.path(folder, "towns.xlsx"),
    rowNames = c(TRUE, FALSE), creator = "The dsom authors"
  )
}
