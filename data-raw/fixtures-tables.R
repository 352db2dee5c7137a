# Fits of odd tables as version 0.2.0 saved them, with its own answers. Run it once, with that
# version installed, from the package's root: Rscript data-raw/fixtures-tables.R
library(dsom)
stopifnot(packageVersion("dsom") == "0.2.0")
set.seed(1)

with_answers <- function(x, ...) {
  fit <- dsom(x, c(3, 2), ...)
  distances <- predict(fit, x, type = "distance")
  list(fit = fit, x = x, distances = distances, quality = dsom_quality(fit, x))
}

mixed <- data.frame(
  name = rownames(mtcars), gears = letters[mtcars$gear], manual = mtcars$am == 1,
  price = bit64::as.integer64(mtcars$hp * 1e8), day = as.Date("1974-01-01") + mtcars$disp,
  year = 1974
)
by_columns <- quote(function(a, b) abs(outer(a$day, b$day, `-`)) + outer(a$gears, b$gears, `!=`))
bases <- matrix(sample(c("a", "c", "g", "t", "n"), 600, replace = TRUE), 30)
counts <- Matrix::rsparsematrix(30, 200, 0.04, rand.x = function(n) rpois(n, 2) + 1)
saveRDS(version = 2, file = "tests/testthat/fixtures/format-2-tables.rds", list(
  mixed = with_answers(mixed, dissimilarity = "gower", column_weights = c(name = 0)),
  relational = with_answers(mixed[-1], dissimilarity = "gower", model = "relational"),
  own = with_answers(mixed, dissimilarity = eval(by_columns, baseenv())),
  gaps = with_answers(airquality[1:40, ], dissimilarity = "euclidean"),
  column = with_answers(precip, dissimilarity = "manhattan"),
  dna = with_answers(ape::as.DNAbin(bases), dissimilarity = "hamming"),
  symbols = with_answers(as.data.frame(bases), dissimilarity = "hamming"),
  sparse = with_answers(counts, dissimilarity = "bray")
))
