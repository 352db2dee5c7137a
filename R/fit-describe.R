# What was fitted, in words.

describe_fit <- function(fit) {
  c(describe_data(fit), describe_training(fit), describe_sample(fit))
}

describe_data <- function(fit) {
  c(
    paste0(
      "<dsom> ", counted(length(fit$clustering), "observation"),
      if (!is.null(fit$weights)) " with weights", " on ", with_article(describe_grid(fit$grid))
    ),
    strwrap(paste0("Dissimilarity: ", describe_dissimilarity(fit), "."), 100, exdent = 2)
  )
}

describe_training <- function(fit) {
  stages <- rle(fit$history$stage)
  restarts <- length(fit$restart_energies)
  settings <- fit$settings
  c(
    paste0(
      if (fit$model == "relational") "Model: relational. ",
      "Start: ", settings$init, if (restarts > 1) paste0(", best of ", restarts), ". Kernel: ",
      settings$kernel, ". Epochs: ", paste(stages$lengths, stages$values, collapse = ", "), "."
    ),
    if (!is.null(settings$narrowed)) {
      paste0(
        "The map ", if (settings$init == "relational") "lost some clusters" else "collapsed",
        " at the default radius, so it started again from ", digits(settings$narrowed), "."
      )
    }
  )
}

describe_sample <- function(fit) {
  if (is.null(fit$settings$sample_size)) {
    return(NULL)
  }
  size <- fit$settings$refined_size
  then <- if ("refine" %in% fit$history$stage) {
    paste0(", then refined against ", if (is.null(size)) "all" else number(size), ".")
  } else {
    "; the others were placed afterwards."
  }
  paste0("Approximate: trained on a sample of ", number(fit$settings$sample_size), then)
}

describe_dissimilarity <- function(fit) {
  if (!is.null(fit$layers)) {
    layers <- names(compared_layers(fit$layers))
    described <- vapply(layers, function(name) describe_dissimilarity(layer_fit(fit, name)), "")
    weights <- vapply(fit$layers[layers], function(layer) layer$weight, 0)
    weighted <- if (any(weights != 1)) paste(", with weight", digits(weights))
    return(paste0(described, " for ", quoted(layers), weighted, collapse = "; "))
  }
  if (is.function(fit$dissimilarity)) {
    return("a function of your own")
  }
  if (is_metric(fit$dissimilarity) && !isTRUE(fit$dissimilarity$from_labels)) {
    return(describe_metric(fit$dissimilarity, fit$schema$names))
  }
  name <- fit$method %||% fit$settings$dist_method
  paste0("a given dist", if (!is.null(name)) paste0(", marked as ", name))
}

describe_units <- function(fit) {
  sizes <- paste(unique(digits(range(unit_sizes(fit)))), collapse = " to ")
  held <- if (is.null(fit$weights)) paste(sizes, "observations") else paste("a weight of", sizes)
  c(
    paste0("A unit holds ", held, ". One member, its prototype, stands for it."),
    if (fit$model == "relational") "Model: relational, in which a unit's centre mixes observations."
  )
}
