#' Print and summarise a map
#'
#' `print()` says what was fitted. `summary()` adds the measures of
#' [dsom_quality()], says whether the map is any good, and what to change if it
#' is not.
#'
#' It advises when over 10% of the units are empty or share a prototype, when one
#' unit holds half of the data and five times its share, when units average under
#' two observations, when over 1% of the observations moved in the last epoch, and
#' when the map is poorly ordered. Order is the mean number of steps between an
#' observation's two nearest units, beyond the first, as a share of that between
#' two units at random; above 0.5 is poor. Unlike the topographic error, it stays
#' informative for data of many dimensions.
#'
#' @param object A fit from [dsom()].
#' @param x For `summary()`, `NULL` or the data of the fit, for the measures that
#'   need them. For `print()`, a fit or its summary.
#' @param ... Not used.
#' @return `summary()` returns a list of class `summary.dsom`, with `quality`, a
#'   data frame of one row; `sizes`, each unit's weight; and `advice`, a character
#'   vector that is empty if nothing is amiss.
#' @examples
#' d <- edit_dist(scowl_stems[1:600])
#' set.seed(1)
#' summary(dsom(d, c(7, 7)), d)
#' summary(dsom(d, c(7, 7), init = "random"))
#' @export
summary.dsom <- function(object, x = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  quality <- dsom_quality(fit, x)
  structure(
    list(
      description = describe_fit(fit), quality = quality, sizes = unit_sizes(fit),
      disorder = disorder(fit), advice = advise(fit, quality)
    ),
    class = "summary.dsom"
  )
}

#' @rdname summary.dsom
#' @export
print.dsom <- function(x, ...) {
  fit <- check_fit(x, "x")
  sizes <- unit_sizes(fit)
  largest <- unique(prototype_labels(fit)[order(-sizes)][seq_len(sum(sizes > 0))])
  writeLines(c(
    describe_fit(fit),
    paste0(
      "Quantization error ",
      digits(sum(shares(fit$weights, length(fit$distances)) * fit$distances)),
      ", ", counted(sum(sizes == 0), "empty unit"), "."
    ),
    paste0("Prototypes of the largest units: ", listing(quoted(largest), most = 4), ".")
  ))
  invisible(x)
}

#' @rdname summary.dsom
#' @export
print.summary.dsom <- function(x, ...) {
  names <- sub("kaski lagus", "Kaski-Lagus", gsub("_", " ", names(x$quality)))
  sizes <- digits(stats::quantile(x$sizes, c(0, 0.5, 1), names = FALSE))
  lines <- c(
    stats::setNames(vapply(x$quality, digits, ""), names),
    `disorder (0 best, 1 random)` = digits(x$disorder),
    `unit sizes` = paste0(sizes[1], " to ", sizes[3], ", median ", sizes[2])
  )
  verdict <- if (length(x$advice) == 0) {
    "The map looks sound: its units are in use and in order, and training has settled."
  } else {
    c("The map could be better:", strwrap(paste("*", x$advice), exdent = 2))
  }
  writeLines(c(x$description, "", paste0("  ", format(names(lines)), "  ", lines), "", verdict))
  invisible(x)
}

digits <- function(x) {
  vapply(x, format, "", digits = 3, big.mark = ",")
}

describe_fit <- function(fit) {
  stages <- rle(fit$history$stage)
  restarts <- length(fit$restart_energies)
  c(
    paste0(
      "<dsom> ", counted(length(fit$clustering), "observation"),
      if (!is.null(fit$weights)) " with weights", " on ", with_article(describe_grid(fit$grid))
    ),
    paste0(
      "Start: ", fit$settings$init, if (restarts > 1) paste0(", best of ", restarts), ". Kernel: ",
      fit$settings$kernel, ". Epochs: ", paste(stages$lengths, stages$values, collapse = ", "), "."
    ),
    if (!is.null(fit$settings$sample_size)) {
      paste0(
        "Approximate: trained on a sample of ", number(fit$settings$sample_size),
        "; the others were placed afterwards."
      )
    }
  )
}

# 0 if every observation's two nearest units are neighbours, and about 1 if they lie anywhere.
disorder <- function(fit) {
  graph <- fit$grid$distances
  if (max(graph) < 2) {
    return(0)
  }
  steps <- graph[cbind(fit$clustering, fit$second_units)]
  sum(shares(fit$weights, length(steps)) * (steps - 1)) / mean(graph[graph > 0] - 1)
}

advise <- function(fit, quality) {
  as.character(c(advise_on_use(fit, quality), advise_on_training(fit)))
}

advise_on_use <- function(fit, quality) {
  m <- unit_count(fit$grid)
  share <- proportions(unit_sizes(fit))
  unused <- max(quality$empty_units, quality$shared_prototypes) > 0.1 * m
  remedy <- if (fit$settings$init != "relational") {
    "Use the default start, `init = \"relational\"`."
  } else if (utils::tail(fit$history$radius, 1) > 0.4) {
    "Use a smaller final `radius`."
  } else {
    "The data may have too few distinct observations: use a smaller `grid`."
  }
  c(
    if (unused) {
      paste0(
        "Of ", m, " units, ", quality$empty_units, " are empty and ", quality$shared_prototypes,
        " repeat another's prototype. ", remedy
      )
    },
    if (max(share) > max(0.5, 5 / m)) {
      paste0(
        "Unit ", which.max(share), " holds ", round(100 * max(share)), "% of the data. Look for ",
        "duplicates, outliers, or a dissimilarity that is the same for most pairs."
      )
    },
    if (length(fit$clustering) < 2 * m) {
      "Units average under two observations, so the map summarises little. Use a smaller `grid`."
    }
  )
}

advise_on_training <- function(fit) {
  last <- utils::tail(fit$history, 1)
  trained <- c(fit$settings$sample_size, length(fit$clustering))[1]
  c(
    if (last$changed > 0 && last$moved > 0.01 * trained) {
      paste0(
        "Training had not settled: ", counted(last$moved, "observation"),
        " moved in the last epoch. ",
        "Use more `epochs`, or a smaller final `radius`."
      )
    },
    if (disorder(fit) > 0.5) {
      paste(
        "Similar units lie far apart, so read little into the layout.",
        if (fit$settings$init != "relational") "Use the default start." else "Try `restarts = 10`.",
        "If that fails, the data may not suit a grid: compare `cluster::pam()`."
      )
    }
  )
}
