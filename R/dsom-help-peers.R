#' Coming from kohonen, SOMbrero, pam() or UMAP
#'
#' Here is the call that you know, beside ours. `x` is a table of numbers, and `d` a `dist`. The
#' results are of the same kind, but not the same numbers.
#'
#' @section kohonen:
#' A prototype is one of your rows, and not a mean of rows.
#'
#' | kohonen | dsom |
#' |---|---|
#' | `som(x, somgrid(6, 5, "hexagonal"))` | `dsom(x, c(6, 5), dissimilarity = "euclidean")` |
#' | `fit$unit.classif` | `fit$clustering` |
#' | `getCodes(fit)` | `x[fit$prototypes, ]` |
#' | `plot(fit, "codes")` | `plot(fit, data = x)` |
#' | `plot(fit, "counts")` | `plot(fit, "hits")` |
#' | `plot(fit, "dist.neighbours")` | `plot(fit, "umatrix")` |
#' | `plot(fit, "property", property = v)` | `plot(fit, "property", values = x[, 1])` |
#' | the same for each column | `plot(fit, "property", values = x)` |
#' | `map(fit, new)$unit.classif` | `predict(fit, new)` |
#' | `supersom()`, `xyf()` | [dsom_layers()] |
#'
#' @section SOMbrero:
#' Its relational SOM is trained one observation at a time, and ours on all at once.
#'
#' | SOMbrero | dsom |
#' |---|---|
#' | `trainSOM(as.matrix(d), type = "relational")` | `dsom(d, model = "relational")` |
#' | `quality(fit)` | `dsom_quality(fit)` |
#' | `superClass(fit, k = 4)` | `superclusters(fit, 4)` |
#' | `plot(fit, "obs", "names")` | `plot(fit, "members")` |
#'
#' @section pam():
#' A map is a clustering by medoids whose clusters are also laid out, with similar ones side by
#' side. For a few clusters, make a map of more units and group those.
#'
#' | cluster | dsom |
#' |---|---|
#' | `pam(d, 30)` | `dsom(d, c(6, 5))` |
#' | `fit$id.med` | `fit$prototypes` |
#' | `pam(d, 4)$clustering` | `superclusters(fit, 4)$clustering` |
#' | `daisy(x, "gower")` | `dsom_dist(x, method = "gower")` |
#'
#' @section UMAP:
#' Points fill the cells of a grid, so the width of a gap does not show how much two clusters
#' differ. `plot(fit, "umatrix")` does.
#'
#' | uwot | dsom |
#' |---|---|
#' | `umap(d)` | `dsom(d)$positions` |
#' | `plot(umap(x), col = classes)` | `plot(fit, "points", values = classes)` |
#' | `umap_transform(new, model)` | `predict(fit, new, type = "position")` |
#' @examples
#' x <- scale(iris[1:4])
#' set.seed(1)
#' fit <- dsom(x, c(6, 5), dissimilarity = "euclidean")
#' head(x[fit$prototypes, ])
#' plot(fit, data = x)
#' plot(fit, "hits")
#' plot(fit, "umatrix")
#' plot(fit, "property", values = x)
#' plot(fit, "points", values = iris$Species)
#' predict(fit, x[1:2, ], type = "position")
#' table(superclusters(fit, 3)$clustering, iris$Species)
#'
#' relational <- dsom(eurodist, model = "relational")
#' dsom_quality(relational)
#' plot(relational, "members")
#' @name dsom-peers
NULL
