# Default maps beside FasterPAM with as many clusters, and beside the paper's random start.
# Needs cluster, igraph, igraphdata, mlbench and vegan. Rscript bench/quality.R [--quick]
source("bench/common.R")

dataset <- function(name, package) {
  get(data(list = name, package = package, envir = environment()))
}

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
  # These five played no part in the choice of the method or its constants.
  Sonar = list(dist(dataset("Sonar", "mlbench")[1:60]), c(5, 5)),
  Soybean = list(cluster::daisy(na.omit(dataset("Soybean", "mlbench"))[-1]), c(7, 7)),
  Vowel = list(dist(dataset("Vowel", "mlbench")[2:10]), c(9, 8)),
  BCI = list(vegan::vegdist(dataset("BCI", "vegan")), c(3, 3)),
  yeast = list(shortest_paths("yeast"), c(10, 10))
)

compare <- function(data) {
  d <- sets[[data]][[1]]
  grid <- sets[[data]][[2]]
  square <- as.matrix(d)
  judge <- function(init) {
    fit <- dsom(d, grid, init = init)
    quality <- dsom_quality(fit, d)
    c(
      medoid_distance(square, fit$clustering), quality$empty_units / prod(grid),
      quality$neighbour_spread
    )
  }
  runs <- vapply(seq_len(if (quick) 1 else 10), FUN.VALUE = numeric(7), function(seed) {
    set.seed(seed)
    c(judge("relational"), judge("random"), medoid_distance(square, faster_pam(d, prod(grid))))
  })
  # A random start can collapse into one unit, where there is no spread to measure.
  means <- rowMeans(runs, na.rm = TRUE)
  list(
    n = nrow(square), grid = paste(grid, collapse = " x "),
    distance = means[1] / means[7], random_distance = means[4] / means[7],
    empty = means[2], random_empty = means[5], spread = means[3], random_spread = means[6],
    collapsed = sum(is.na(runs[6, ]))
  )
}

table <- each_row(data.frame(data = names(sets)), compare)
overall <- do.call(rbind, lapply(list(
  first_five = table[1:5, ], last_five = table[6:10, ]
), function(part) {
  data.frame(
    distance = exp(mean(log(part$distance))),
    worst_distance = max(part$distance), most_empty = max(part$empty),
    spread_ratio = exp(mean(log(part$spread / part$random_spread), na.rm = TRUE))
  )
}))
report("quality", list(table = table, overall = overall))
