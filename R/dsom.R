#' Fit a self-organizing map to dissimilarities
#'
#' Sorts observations into the units of a grid, so that each unit holds similar
#' observations and near units hold similar clusters. Each unit's prototype is a
#' real observation. Most fits need three arguments at most:
#' * `x`: a `dist`, a file of dissimilarities, a graph, strings, [dsom_series()], or raw data;
#' * `dissimilarity`: for raw data, a name such as `"gower"` or `"bray"`;
#' * `grid`: the size of the map, such as `c(8, 6)`, if the default does not suit.
#'
#' @section The algorithm:
#' This is the Dissimilarity SOM (DSOM, or median SOM) of Kohonen and Somervuo, as
#' Conan-Guez, Rossi and El Golli (2006) describe it. Each epoch has two phases.
#' *Affectation*, the paper's word for the assignment of observations to units, gives
#' each to the unit with the nearest prototype. *Representation* gives each unit the
#' observation with the least kernel-weighted sum of dissimilarities. One more
#' affectation ends the fit.
#'
#' Dissimilarities are rounded, at about their 12th digit, so that their sums are
#' exact. Every `algorithm`, number of `threads`, processor and `cluster` then
#' gives the same map. A given `init` and `radius` give it in every release, and
#' [set.seed()] alone repeats a fit within one. `vignette("algorithm")` has the full
#' definition, with the rule for ties.
#'
#' @section The start:
#' `init = "random"` is the paper's protocol, but it often leaves units empty and the
#' map twisted. By default classical scaling lays the grid over the data, a relational
#' SOM orders the map roughly, swaps of prototypes tighten the clusters, and whole
#' clusters change units to put similar ones side by side. The DSOM then runs at a
#' small radius. `init = "mds"` is the first step alone.
#'
#' The data decide which way up a default map lies, so another seed or another order of the rows
#' gives much the same picture, though not the same cells. Its longer side follows the direction in
#' which the data differ most. `restarts` beyond the first, and maps from given prototypes, are not
#' turned in that way. To keep the very cells of a map, give it as `init`.
#'
#' @section Positions:
#' Each observation also gets a point inside its own cell, near those that are like it. The points
#' start between the prototypes. Each is then pulled by its ten nearest neighbours in its own and
#' the adjacent cells, and pushed by the other points there, as in t-SNE. Copies share one point,
#' and weights above zero all count alike. Positions may improve from one release to the next.
#'
#' Some observations get the rougher position that [predict.dsom()] gives: those of weight zero,
#' those of a cell with over 200, most of those of a sampled fit, and all under `init = "random"`.
#'
#' @section The relational model:
#' `model = "relational"` is the batch relational SOM (Hammer and Hasenfuss, 2007). A
#' unit's centre is a mixture of observations, and its prototype is only a label: the
#' observation nearest to that centre. The map is smoother, and its clusters looser.
#' By default it starts from classical scaling, or at random on a torus, and runs 100
#' epochs from a quarter of the grid's diameter (half from any other start) to 0.3.
#' It takes the dissimilarities as they are, where yasomi squares them. So give it squared
#' Euclidean distances, `dist(x)^2`, to get the batch SOM of the vectors `x`.
#' [predict.dsom()] then needs dissimilarities to all training observations, so a fit
#' of raw data keeps them all.
#'
#' @section Missing values:
#' A row with few known values seems near to everything, and would become the prototype of
#' many units. So with the default start, and a built-in dissimilarity or its [dsom_dist()],
#' the `candidates` are the best-known rows, and a message says how many. These are the
#' complete rows if there are two for each unit. The next best join them if there are fewer,
#' or if a part of the data lies far from all of them. Every row still shapes the map.
#'
#' @section Large data:
#' With a built-in dissimilarity and no `sample_size`, a fit is exact up to
#' `r number(exact_limit())` observations. That limit is lower where pairs are not cheap: about
#' 17,000 for documents or rows of a hundred numbers, and some thousands for long series.
#' Beyond it, each distinct object is mapped once, with the weight of its
#' copies. If there are still too many, the fit trains on a sample, refines the map against many
#' more observations, places them all, and says so. With a given `init`, or the relational model, a
#' sample is used only if you ask for one. See `vignette("large-data")`.
#'
#' @param x Dissimilarities: a `dist`, the path of a file, or anything that
#'   [as_dissimilarity()] takes. Or raw objects, with `dissimilarity`: a vector, a
#'   list, or the rows of a matrix or data frame. Without `dissimilarity`, strings mean
#'   `"edit"`, TraMineR's `stslist` means `"om"`, and [dsom_series()] means `"dtw"` or `"om"`.
#' @param grid A [dsom_grid()], `c(xdim, ydim)`, or anything that [as_dsom_grid()]
#'   takes, with no more units than observations. `NULL` means a near-square
#'   hexagonal grid of about `min(5 * sqrt(N), N / 5, 900)` units, and no more than
#'   there are distinct observations.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param init A string, `"relational"`, `"mds"` or `"random"`; a vector with
#'   the number or label of each unit's first prototype; or an earlier fit, whose map is then
#'   carried on: see [dsom-again].
#' @param epochs A whole number, up to 100,000. `NULL` means 100, or 20 after the
#'   relational start, or the length of a `radius` given for each epoch.
#' @param radius Positive numbers, in steps on the grid: one value, `c(first, last)`
#'   for geometric decay, or one value for each epoch. `NULL` means
#'   `c(diameter / 2, 0.25)`, or `c(0.3, 0.2)` after the relational start. A wide
#'   radius can collapse the map into a few units. With `NULL` the fit then starts
#'   again from a smaller radius, and says so; a given radius gets a warning. It also starts again
#'   if the default radius takes the prototype from a tiny cluster that lies far from the others.
#' @param kernel A string or a function, giving the weight of a unit r steps away:
#'   `"gaussian"`, `exp(-r^2 / (2 * radius^2))`; `"bubble"`, 1 up to the radius and 0 beyond;
#'   `"linear"`, `max(0, 1 - r / radius)`; `"exponential"`, `exp(-r / radius)`; or a
#'   `function(distance, radius)`, vectorised in `distance`, that starts at 1 and
#'   never rises. The relational start always uses the Gaussian.
#' @param weights `NULL`, or a non-negative number for each observation, matched
#'   by label as [dsom-package] says; or the name of such a column of a table `x`, which is then not
#'   compared. Whole weights act as repeated observations.
#'   So an observation of weight zero is placed on the map, but does not shape it
#'   and cannot be a prototype. `NULL` means the weights of an `stslist`, if `x` is one.
#' @param restarts A whole number of starts, up to 10,000. The fit with the least
#'   final energy is kept.
#' @param algorithm A string: `"auto"`, the tuned engine, or one of the paper's
#'   five, `"brute_force"`, `"partial_sums"`, `"early_stopping"`, `"memory"` and
#'   `"fast"`, which are there for study and give the same map more slowly.
#' @param ratio A positive number, for `"memory"` and `"fast"`: partial sums are
#'   updated by blocks when at least `N / ratio` observations move.
#' @param dissimilarity `NULL`; the name of a built-in one from [dsom_dist()], such as
#'   `"gower"`, `"bray"`, `"dtw"` or `"om"`; a [dsom_method()], which adds its options;
#'   [dsom_layers()], for several kinds of data; or a
#'   `function(a, b)` of two subsets of `x` that returns a matrix
#'   with a row for each of `a` and a column for each of `b`, as `proxy::dist()` does.
#'   A pair's value must not depend on the other objects. Differences of dates and
#'   times count in days. The fit keeps the function, and so its environment.
#' @param sample_size `NULL`; a whole number, to train on a random sample of that size,
#'   drawn by weight, and then place every observation, which makes the fit approximate;
#'   or `Inf`, for the exact map at any size.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] or the like,
#'   whose workers share the dissimilarities. See `vignette("large-data")`.
#' @param threads A whole number of threads, for each process.
#' @param progress `TRUE` or `FALSE`: whether long fits show a progress bar.
#' @param model A string: `"median"`, the paper's DSOM, or `"relational"`.
#' @param refine `NULL`, or a whole number from 0 to 1,000: the passes of swaps against
#'   all observations that follow training on a sample. `NULL` means until they no longer
#'   help, or as many as expensive pairs allow; and with several hundred thousand observations, it
#'   uses only a large sample of them. `NULL` means no pass for a function as `dissimilarity`,
#'   whose cost is not known, and where a given `init` and `radius` define the map.
#' @param column_weights,ignore_case For a built-in `dissimilarity`: see [dsom_dist()].
#' @param candidates `NULL`; or the observations that may be prototypes, such as type
#'   strains or the cases with a photograph: their numbers, their labels, or a logical for
#'   each observation. There must be one for each unit. `NULL` means all, unless values are
#'   missing (see below). `TRUE` always means all.
#' @param repeats `NULL`, `TRUE` or `FALSE`: whether `weights` count repeated observations. `NULL`
#'   means that whole ones do. Give `FALSE` for the weights of a survey, even if they are whole.
#'   The map is the same, but profiles, tests and measures then know how few were observed.
#' @return A list of class `dsom`. It holds nothing of size N x N, and can be
#'   saved with [saveRDS()] and used without the data. Its public fields are:
#'   * `prototypes`: for each unit, the number of its prototype.
#'   * `clustering`: for each observation, its unit, named by its label, or by its
#'     number if there are no labels.
#'   * `distances`: for each observation, the dissimilarity to its prototype.
#'   * `positions`: an N x 2 matrix with the columns `x` and `y`: for each observation, a point
#'     inside its own cell. See "Positions".
#'   * `grid`: the [dsom_grid].
#'   * `history`: a data frame with a row for each `epoch`. It has the `stage`
#'     (`"relational"`, `"swap"`, `"dsom"` or `"refine"`), the `radius`, the observations that
#'     `moved`, the prototypes that `changed`, the `empty_units` and the
#'     `quantization_error` after affectation, and the `energy` after
#'     representation.
#'   * `energy`: the mean, over observations, of the kernel-weighted sum of
#'     dissimilarities to all prototypes (or centres), at the last radius.
#'   * `model`: `"median"` or `"relational"`.
#'   * `format`: the version of this layout, `5L`. Fits saved by earlier
#'     versions keep working.
#' @references
#' Conan-Guez, B., Rossi, F. and El Golli, A. (2006). Fast algorithm and
#' implementation of dissimilarity self-organizing maps. *Neural Networks* 19,
#' 855-863. \doi{10.48550/arXiv.0709.3461}
#' @seealso [plot.dsom()], [summary.dsom()], [predict.dsom()], [dsom_quality()],
#'   [superclusters()], [dsom_profile()], [dsom_explorer()].
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(USArrests)), c(4, 3))
#' fit
#' plot(fit, "members")
#'
#' # Raw data need no dist
#' flowers <- dsom(iris, dissimilarity = "gower")
#' predict(flowers, iris[1, ])
#' words <- dsom(scowl_words[1:400], c(6, 5))
#' predict(words, c("abilities", "believer"))
#'
#' # The paper's protocol and algorithm
#' paper <- dsom(eurodist, c(3, 2), init = "random", algorithm = "fast")
#' @export
dsom <- function(x, grid = NULL, ..., init = "relational", epochs = NULL, radius = NULL,
                 kernel = "gaussian", weights = NULL, restarts = 1, algorithm = "auto", ratio = 7,
                 dissimilarity = NULL, sample_size = NULL, cluster = NULL,
                 threads = getOption("dsom.threads", 2), progress = interactive(),
                 model = c("median", "relational"), refine = NULL, column_weights = NULL,
                 ignore_case = FALSE, candidates = NULL, repeats = NULL) {
  check_no_options(dissimilarity, ...)
  check_no_dots(...)
  check_required(x = "Give a dist, a square matrix or strings.")
  if (is_string(weights)) {
    column <- weights_column(x, weights)
    weights <- x[, column, drop = TRUE]
    x <- x[, -column, drop = FALSE]
  }
  earlier <- if (inherits(init, "dsom")) check_fit(init, "init")
  if (!is.null(grid)) {
    grid <- as_dsom_grid(grid)
  }
  if (!is.null(earlier)) {
    grid <- earlier_grid(grid, earlier)
    model <- if (missing(model)) earlier$model else model
    dissimilarity <- earlier_dissimilarity(dissimilarity, earlier, x)
    x <- if (can_place(earlier, x)) with_earlier_columns(x, earlier) else x
    init <- "relational"
  }
  plan <- new_plan(
    model, init, radius, epochs, kernel, restarts, sample_size, refine, algorithm, ratio, cluster,
    if (!missing(threads)) tuning(threads)$threads
  )
  with_core_errors({
    input <- as_input(
      x, dissimilarity, tuning(threads, progress), column_weights, ignore_case, weights
    )
    input <- with_training_choices(input, grid, init, candidates, repeats)
    fit <- if (is.null(earlier)) fit_input(input, grid, plan) else carry_on(earlier, x, input, plan)
    if (!is.null(input$init) && is.null(radius)) {
      note_wide_radius(fit$grid, fit$model)
    }
    note_strangers(fit, place_newdata(fit, NULL))
    fit
  })
}

with_training_choices <- function(input, grid, init, candidates, repeats) {
  input$repeats <- check_repeats(repeats, input$weights)
  input$init <- check_init(init, input)
  input$candidates <- if (is.null(candidates) && identical(init, "relational")) {
    default_candidates(input, grid)
  } else {
    check_candidates(candidates, input, grid)
  }
  check_init_is_eligible(input)
  input
}
