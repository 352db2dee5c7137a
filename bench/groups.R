# How well superclusters recover known classes, from the clusters' mean dissimilarities and from
# their prototypes, beside Ward's method on the observations. Needs igraph and mlbench.
# Run it as `Rscript bench/groups.R`, or with `--quick`.
source("bench/common.R")

adjusted_rand <- function(a, b) {
  pairs <- function(counts) sum(choose(counts, 2))
  chance <- pairs(table(a)) * pairs(table(b)) / choose(length(a), 2)
  (pairs(table(a, b)) - chance) / ((pairs(table(a)) + pairs(table(b))) / 2 - chance)
}

planted <- function() {
  graph <- igraph::sample_sbm(300, 0.015 + diag(0.135, 5), rep(60, 5))
  list(as.dist(pmin(igraph::distances(graph), 9)), rep(1:5, each = 60))
}

zoo <- dataset("Zoo", "mlbench")
soybean <- na.omit(dataset("Soybean", "mlbench"))
votes <- na.omit(dataset("HouseVotes84", "mlbench"))
sets <- list(
  `five planted blocks` = planted,
  iris = function() list(dist(iris[1:4]), iris$Species),
  Zoo = function() list(dist(data.matrix(zoo[1:15]), "manhattan"), zoo$type),
  Soybean = function() list(dsom_dist(soybean[-1], method = "gower"), soybean$Class),
  HouseVotes84 = function() list(dsom_dist(votes[-1], method = "gower"), votes$Class)
)

table <- each_row(data.frame(data = names(sets)), function(data) {
  t(rowMeans(vapply(seq_len(if (quick) 2 else 20), FUN.VALUE = numeric(3), function(seed) {
    set.seed(seed)
    set <- sets[[data]]()
    k <- length(unique(set[[2]]))
    fit <- dsom(set[[1]])
    # As a fit of format 1 is grouped.
    by_prototypes <- replace(fit, "cluster_distances", list(NULL))
    vapply(FUN = adjusted_rand, FUN.VALUE = 0, b = set[[2]], list(
      means = superclusters(fit, k)$clustering,
      prototypes = superclusters(by_prototypes, k)$clustering,
      ward = cutree(hclust(set[[1]], "ward.D2"), k)
    ))
  })))
})
report("groups", list(table = table), "igraph")
