# Maps of several layers: supervised maps beside kohonen's xyf(), and the cost of a fit beside those
# of its layers. Needs kohonen, mlbench and TraMineR. Run it as `Rscript bench/layers.R`, or with
# `--quick`.
source("bench/common.R")

labelled <- function(name, class, left_out = NULL) {
  x <- na.omit(dataset(name, "mlbench"))
  numbers <- data.matrix(x[setdiff(names(x), c(class, left_out))])
  list(x = unname(scale(numbers)), y = droplevels(x[[class]]))
}
sets <- list(
  Vehicle = labelled("Vehicle", "Class"), Vowel = labelled("Vowel", "Class", "V1"),
  Satellite = labelled("Satellite", "classes"), Sonar = labelled("Sonar", "Class"),
  Ionosphere = labelled("Ionosphere", "Class", "V2"), Glass = labelled("Glass", "Type")
)

# Each method takes the best of three weights for the classes.
supervised <- each_row(data.frame(data = names(sets)), function(data) {
  set <- sets[[data]]
  n <- if (length(set$y) > 800) 600 else round(0.7 * length(set$y))
  side <- if (n == 600) 10 else 6
  right <- vapply(seq_len(if (quick) 1 else 10), FUN.VALUE = numeric(9), function(seed) {
    set.seed(seed)
    train <- sample(length(set$y), n)
    x <- set$x[train, ]
    y <- set$y[train]
    ours <- function(weight, model) {
      layers <- dsom_layers(x = "euclidean", y = "gower", .weights = c(y = weight))
      fit <- dsom(list(x = x, y = y), c(side, side), dissimilarity = layers, model = model)
      mean(predict(fit, list(x = set$x[-train, ]), values = y) == set$y[-train])
    }
    theirs <- function(weight) {
      grid <- kohonen::somgrid(side, side, "hexagonal")
      fit <- kohonen::xyf(x, y, grid, user.weights = c(1, weight))
      found <- predict(fit, list(set$x[-train, ]), whatmap = 1)$predictions[[2]]
      mean(!is.na(found) & as.character(found) == set$y[-train])
    }
    weights <- c(1 / 3, 1, 3)
    c(
      vapply(weights, ours, 0, "median"), vapply(weights, ours, 0, "relational"),
      vapply(weights, theirs, 0)
    )
  })
  best <- apply(matrix(rowMeans(right), 3), 2, max)
  list(n = n, units = side^2, median = best[1], relational = best[2], xyf = best[3])
})

# Careers of 70 months that move between states as those of mvad do, and a mixed table.
cost_of_layers <- function(n, layers) {
  set.seed(1)
  real <- matrix(as.integer(factor(as.matrix(dataset("mvad", "TraMineR")[17:86]))), ncol = 70)
  rates <- t(apply(proportions(table(real[, -70], real[, -1]), 1), 1, cumsum))
  careers <- matrix(sample(real[, 1], n, TRUE), n, 70)
  for (month in 2:70) careers[, month] <- 1L + rowSums(runif(n) > rates[careers[, month - 1], -6])
  x <- list(work = careers, about = mixed_rows(n))
  methods <- list(work = "om", about = "gower")
  method <- if (length(layers) > 1) do.call(dsom_layers, methods) else methods[[layers]]
  data <- if (length(layers) > 1) x else x[[layers]]
  unlist(cost(suppressMessages(dsom(data, c(20, 20), dissimilarity = method))))
}
costs <- each_row(data.frame(n = if (quick) 3000 else c(2000, 10000, 100000)), function(n) {
  rounds <- replicate(if (quick) 1 else 5, t(vapply(
    list("work", "about", c("work", "about")), in_fresh_process, numeric(2),
    f = cost_of_layers, n = n
  )))
  runs <- apply(rounds, 1:2, median)
  list(
    careers = runs[1, 1], table = runs[2, 1], both = runs[3, 1],
    ratio = runs[3, 1] / sum(runs[1:2, 1]),
    careers_mb = runs[1, 2], both_mb = runs[3, 2]
  )
})
report("layers", list(supervised = supervised, costs = costs), "kohonen")
