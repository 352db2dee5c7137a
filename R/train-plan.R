# A *plan* has the arguments of dsom() that say how to fit, checked. Nothing changes it afterwards.

algorithms <- c("auto", "brute_force", "partial_sums", "early_stopping", "memory", "fast")

# `radius`, `epochs` and `kernel` are checked with the grid (train-kernel.R), and `init` with the
# observations (train-start.R). `threads` is NULL where the option gave them.
# A plan also says whether it `is_refit`, for dsom_stability(). From an earlier fit, it has that
# one's last radius as `earlier_radius`, and says whether the data are the same (`is_same`).
new_plan <- function(model = "median", init = "relational", radius = NULL, epochs = NULL,
                     kernel = "gaussian", restarts = 1, sample_size = NULL, refine = NULL,
                     algorithm = "auto", ratio = 7, cluster = NULL, threads = NULL) {
  plan <- list(
    model = check_choice(model, "model", c("median", "relational")), init = init, radius = radius,
    epochs = epochs, kernel = kernel, restarts = check_count(restarts, "restarts", limits$restarts),
    sample_size = check_sample_size(sample_size), refine = refine,
    algorithm = check_choice(algorithm, "algorithm", algorithms),
    ratio = check_positive(ratio, "ratio"), cluster = check_cluster(cluster), threads = threads,
    is_refit = FALSE, is_same = FALSE, earlier_radius = NULL
  )
  if (!is.null(refine) && !(is_number(refine) && refine == 0)) {
    check_count(refine, "refine", limits$passes)
  }
  if (plan$model == "relational" && (plan$algorithm != "auto" || isTRUE(refine > 0))) {
    abort(
      "argument", if (plan$algorithm != "auto") "`algorithm`" else "`refine`",
      " is for the median SOM, and not for `model = \"relational\"`."
    )
  }
  plan
}

check_sample_size <- function(sample_size) {
  if (is.null(sample_size) || identical(sample_size, Inf)) {
    return(sample_size)
  }
  check_count(sample_size, "sample_size")
}

# The name of the start. The relational model starts where the median SOM's default start does.
start_name <- function(plan, input, grid) {
  if (!is.null(input$init)) {
    "given"
  } else if (!is.null(input$earlier)) {
    "earlier fit"
  } else if (plan$model == "median" || plan$init != "relational") {
    plan$init
  } else if (grid$toroidal) {
    "random"
  } else {
    "mds"
  }
}

# Inf means until they no longer pay. A given start and radius define the map, so it is left alone.
refining_passes <- function(plan, input) {
  is_defined <- !is.null(input$init) && !is.null(plan$radius)
  if (!is.null(plan$refine)) {
    plan$refine
  } else if (input_kind(input)$may_be_expensive || is_defined || plan$model == "relational") {
    0
  } else {
    Inf
  }
}

# What a fit keeps of its plan, with whatever depended on the data settled. The algorithm and the
# cluster change no map. A kernel of the user's is kept as its values, without its environment.
kept_plan <- function(plan, input, map) {
  kept <- plan[c("model", "init", "radius", "epochs", "kernel", "restarts", "threads")]
  if (!is.null(input$init)) {
    kept$init <- input$init
  }
  if (is.function(plan$kernel)) {
    radii <- map$schedule$radii
    kept[c("kernel", "radius", "epochs")] <- list(map$schedule$kernels, radii, length(radii))
  }
  sample_size <- if (!is_large(input, map$grid, plan)) map$sample_size %||% Inf
  c(kept, list(sample_size = sample_size, refine = refining_passes(plan, input)))
}

# The plan that fits other weights as `fit` was fitted.
refit_plan <- function(fit) {
  plan <- replace(new_plan(), names(fit$plan), fit$plan)
  plan$is_refit <- TRUE
  if (is.list(plan$kernel)) {
    plan$kernel <- function(distance, radius) {
      values <- fit$plan$kernel[[match(radius, fit$plan$radius)]]
      c(values, numeric(length(distance) - length(values)))
    }
  }
  plan
}
