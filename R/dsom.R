#' Fit a self-organizing map to dissimilarities
#'
#' `dsom(d)` makes a map of a `dist`, and `dsom(x, dissimilarity = "gower")` one of a table.
#'
#' A map sorts observations into the *units* of a grid. Each unit holds similar observations, and
#' near units hold similar clusters. Each unit's *prototype* is a real observation that stands for
#' it. Most fits need only `x`, `dissimilarity` and `grid`.
#'
#' * [dsom-data]: what to give as `x`, missing values, and how rows are matched.
#' * [dsom-training]: how the map is found, and how to change that.
#' * [dsom-large]: more than some thousands of observations.
#' * [dsom-again]: the same map for new data.
#'
#' @param x Dissimilarities: a `dist`, the path of a file, or anything that
#'   [as_dissimilarity()] takes. Or raw objects, with `dissimilarity`: a vector, a
#'   list, or the rows of a matrix or data frame. Without `dissimilarity`, strings mean
#'   `"edit"`, TraMineR's `stslist` means `"om"`, and [dsom_series()] means `"dtw"` or `"om"`.
#' @param grid A [dsom_grid()], `c(xdim, ydim)`, or anything that [as_dsom_grid()]
#'   takes, with no more units than observations. `NULL` means a near-square
#'   hexagonal grid of about `min(5 * sqrt(N), N / 5, 900)` units, and no more than
#'   there are distinct observations. If you give a `sample_size`, N is at most that.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param init A string, `"relational"`, `"mds"` or `"random"`; a vector with
#'   the number or label of each unit's first prototype; or an earlier fit, whose map is then
#'   carried on: see [dsom-again].
#' @param epochs `NULL`, or a whole number up to 100,000.
#' @param radius `NULL`, or positive numbers, in steps on the grid: one value, `c(first, last)`, or
#'   one value for each epoch.
#' @param kernel A string, `"gaussian"`, `"bubble"`, `"linear"` or `"exponential"`; or a function.
#'   [dsom-training] explains `epochs`, `radius` and `kernel`.
#' @param weights `NULL`, or a non-negative number for each observation, matched
#'   by label (see [dsom-data]); or the name of such a column of a table `x`, which is then not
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
#' @param dissimilarity `NULL`; a name from [dsom_dist()], such as `"gower"`, `"bray"`, `"dtw"` or
#'   `"om"`; a [dsom_method()], which adds its options; [dsom_layers()], for several kinds of data;
#'   or a function of your own (see [dsom-data]).
#' @param sample_size `NULL`; a whole number, to train on a random sample of that size,
#'   drawn by weight, and then place every observation, which makes the fit approximate;
#'   or `Inf`, for the exact map at any size.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] or the like,
#'   whose workers share the dissimilarities. See `vignette("large-data")`.
#' @param threads A whole number of threads, for each process.
#' @param progress `TRUE` or `FALSE`: whether long fits show a progress bar.
#' @param model A string: `"median"`, the paper's DSOM, or `"relational"`.
#' @param refine `NULL`, or a whole number from 0 to 1,000: how often the map of a sample is
#'   improved against all observations. See [dsom-large].
#' @param column_weights,ignore_case For a built-in `dissimilarity`: see [dsom_dist()].
#' @param candidates `NULL`; or the observations that may be prototypes, such as type
#'   strains or the cases with a photograph: their numbers, their labels, or a logical for
#'   each observation. There must be one for each unit. `NULL` means all, unless values are
#'   missing (see [dsom-data]). `TRUE` always means all.
#' @param repeats `NULL`, `TRUE` or `FALSE`: whether `weights` count repeated observations. `NULL`
#'   means that whole ones do. Give `FALSE` for the weights of a survey, even if they are whole.
#'   The map is the same, but profiles, tests and measures then know how few were observed.
#' @return A list of class `dsom`. It holds nothing of size N x N, and can be used without the
#'   data. Its public fields are:
#'   * `prototypes`: for each unit, the number of its prototype.
#'   * `clustering`: for each observation, its unit, named by its label, or by its
#'     number if there are no labels.
#'   * `distances`: for each observation, the dissimilarity to its prototype.
#'   * `positions`: an N x 2 matrix with the columns `x` and `y`: for each observation, a point
#'     inside its own cell.
#'   * `grid`: the [dsom_grid].
#'   * `history` and `energy`: the course of training. See [dsom-training].
#'   * `model`: `"median"` or `"relational"`.
#'   * `format`: the version of this layout, `5L`. See [dsom-saved].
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
