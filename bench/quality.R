# Default maps beside FasterPAM with as many clusters, and beside the relational model; and how
# alike two of them look.
# Needs cluster, igraph, igraphdata, MASS, mlbench, stringdist and vegan.
# Run it as `Rscript bench/quality.R`, or with `--quick`.
source("bench/common.R")

sets <- real_sets()
seeds <- seq_len(if (quick) 1 else 10)

fit_all <- function(sets, seeds, ...) {
  lapply(sets, function(set) {
    lapply(seeds, function(seed) {
      set.seed(seed)
      dsom(set[[1]], set[[2]], weights = if (length(set) > 2) set[[3]], ...)
    })
  })
}
fits <- list(
  default = fit_all(sets, seeds), relational = fit_all(sets, seeds, model = "relational")
)

table <- each_row(data.frame(data = names(sets)), function(data) {
  d <- sets[[data]][[1]]
  square <- as.matrix(d)
  units <- length(fits$default[[data]][[1]]$prototypes)
  medoids <- mean(replicate(length(seeds), medoid_distance(square, faster_pam(d, units))))
  means <- lapply(fits, function(all) {
    t(rowMeans(vapply(all[[data]], FUN.VALUE = numeric(6), function(fit) {
      quality <- dsom_quality(fit, d)
      c(
        distance = medoid_distance(square, fit$clustering) / medoids,
        error = quality$quantization_error, empty = quality$empty_units / units,
        spread = quality$neighbour_spread, correlation = quality$rank_correlation,
        trust = quality$trustworthiness
      )
    })))
  })
  c(list(n = nrow(square), units = units), means)
})

# Fits from other seeds, of the rows in other orders. Their pictures agree by the correlation of the
# observations' cells, as a mean over x and y, with no turning or mirroring.
orientation <- each_row(data.frame(data = names(sets)), function(data) {
  set <- sets[[data]]
  square <- as.matrix(set[[1]])
  runs <- lapply(seq_len(if (quick) 2 else 6), function(seed) {
    set.seed(seed)
    rows <- sample(nrow(square))
    weights <- if (length(set) > 2) set[[3]][rows]
    fit <- dsom(as.dist(square[rows, rows]), set[[2]], weights = weights)
    back <- order(rows)
    list(
      picture = fit$grid$coords[fit$clustering[back], ],
      groups = superclusters(fit, 4)$clustering[back]
    )
  })
  over_pairs <- function(f) mean(combn(runs, 2, function(two) f(two[[1]], two[[2]])))
  list(
    agreement = over_pairs(function(a, b) mean(diag(cor(a$picture, b$picture)))),
    same_group = over_pairs(function(a, b) mean(a$groups == b$groups))
  )
})

report("quality", list(table = table, orientation = orientation))
