# Default maps beside FasterPAM with as many clusters, and beside the relational model.
# Needs cluster, igraph, igraphdata, MASS, mlbench, stringdist and vegan.
# Run it as `Rscript bench/quality.R`, or with `--quick`.
source("bench/common.R")

shortest_paths <- function(name) {
  graph <- igraph::upgrade_graph(dataset(name, "igraphdata"))
  parts <- igraph::components(graph)
  largest <- which(parts$membership == which.max(parts$csize))
  as.dist(igraph::distances(graph, largest, largest, weights = NA))
}

set.seed(1)
sets <- list(
  stems = list(edit_dist(scowl_stems), c(10, 10)),
  Satellite = list(dist(dataset("Satellite", "mlbench")[sample(6435, 2000), 1:36]), c(10, 10)),
  quakes = list(dist(scale(quakes)), c(8, 8)),
  iris = list(dist(iris[1:4]), c(5, 5)),
  USairports = list(shortest_paths("USairports"), c(7, 7)),
  Sonar = list(dist(dataset("Sonar", "mlbench")[1:60]), c(5, 5)),
  Soybean = list(cluster::daisy(na.omit(dataset("Soybean", "mlbench"))[-1]), c(7, 7)),
  Vowel = list(dist(dataset("Vowel", "mlbench")[2:10]), c(9, 8)),
  BCI = list(vegan::vegdist(dataset("BCI", "vegan")), c(3, 3)),
  yeast = list(shortest_paths("yeast"), c(10, 10)),
  # These five played no part in the choice of the method or its constants.
  Pima = list(dist(scale(dataset("PimaIndiansDiabetes", "mlbench")[1:8])), c(8, 7)),
  Ionosphere = list(dist(dataset("Ionosphere", "mlbench")[3:34]), c(6, 6)),
  survey = list(cluster::daisy(MASS::survey), c(6, 5)),
  `Shuttle, torus` = list(
    dist(scale(dataset("Shuttle", "mlbench")[1:1500, 1:9])), dsom_grid(8, 8, toroidal = TRUE)
  ),
  `biopsy, weights` = list(dist(na.omit(MASS::biopsy)[2:10]), c(7, 6), rep_len(1:5, 683))
)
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

report("quality", list(table = table))
