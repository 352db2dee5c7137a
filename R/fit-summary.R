#' Print and summarise a map
#'
#' `print()` says what was fitted. `summary()` adds the measures of
#' [dsom_quality()], sets the map's tightness and order beside chance, and says
#' what to change if a check fails.
#'
#' @section What it prints:
#' The verdict comes first. The next lines give the dissimilarity, the *start* (`init` of [dsom()]),
#' the *kernel*, and the *epochs* of each stage: *relational*, the relational SOM; *swap*, passes
#' that swap prototypes; *dsom*, the paper's algorithm; *refine*, passes over more
#' observations after training on a sample, which makes a fit *approximate*.
#'
#' * *quantization error*: the mean dissimilarity to the prototype.
#' * *topographic error*: the share of observations whose two nearest units are
#'   not neighbours.
#' * *Kaski-Lagus error*: the quantization error plus the mean length of the path
#'   on the map between those two units.
#' * *empty units*: units with no observation. *shared prototypes*: units that
#'   repeat another's prototype.
#' * With `x`: *explained dispersion*, *neighbour spread*, *trustworthiness*,
#'   *silhouette* and *rank correlation*, as defined in [dsom_quality()].
#' * *disorder*: the mean number of steps, beyond the first, between an
#'   observation's two nearest units, as a share of that between two units at random.
#' * *unit sizes*: the least, greatest and median number of observations, or weight.
#' * *Tightness* sets the dissimilarity to the prototype, leaving out the prototypes
#'   themselves, beside that between two observations at random.
#' * For each of [dsom_layers()], the share *explained* is 1 less its mean dissimilarity within
#'   units over that between all observations. It is about 0 for a layer that the map does not show.
#' * *Order* says what can be trusted. Near units can if disorder is at most 0.6. Far units can if
#'   the rank correlation is at least 40% of the way from that of a shuffled map to 1.
#'
#' Each measure of order stands beside its value for a *shuffled* map, which has the same clusters
#' in random units. Judge it by that, and not by its size: where many units are about equally near,
#' as for words, even a good map has a high topographic error.
#'
#' Chance, and without `x` the rank correlation, are estimated during the fit, from the pairs among
#' 120 observations. A fit in format 1 lacks them, and the summary says what it could not check.
#'
#' @section What it checks:
#' It advises in these cases. Passing does not show that the data have clusters.
#' * The prototypes lack far more of their values than the data do.
#' * One layer is explained three times as well as another.
#' * The units explain over half of the variance of the logarithm of the rows' totals, under
#'   `"bray"`, `"jaccard"` or `"aitchison"`; or of the lengths of series or careers.
#' * One column has over 95% of the variance, under `"euclidean"`, `"manhattan"` or `"dtw"`.
#' * Some observations have nothing in common with any prototype.
#' * Over 10% of the units are empty or share a prototype.
#' * One unit holds half of the data, and five times its share.
#' * Units average under two observations.
#' * Over 1% of the observations moved in the last epoch.
#' * The dissimilarity to the prototype is over 70% of chance, and no two units are much more alike
#'   than the others.
#' * Near units cannot be trusted.
#'
#' @param object A fit from [dsom()].
#' @param x For `summary()`, `NULL` or the data of the fit, for the measures that
#'   need them. For `print()`, a fit or its summary.
#' @param ... Not used.
#' @return `summary()` returns a list of class `summary.dsom`, with `quality`, a
#'   data frame of one row; `sizes`, each unit's weight; `shuffled`, the measures of a
#'   shuffled map; whether `near` and `far` units are `trusted`; `advice`, a character vector that
#'   is empty if no check failed; what was left `unchecked`; a table of the `layers`, if any; and
#'   a table of the five most `unusual` observations, with their `label`, `unit`, `distance` and
#'   `novelty` (see [predict.dsom()]). A prototype that stands for several others is not among them.
#' @examples
#' d <- edit_dist(scowl_stems[1:600])
#' set.seed(1)
#' summary(dsom(d, c(7, 7)), d)
#' summary(dsom(d, c(7, 7), init = "random"))
#' @export
summary.dsom <- function(object, x = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  quality <- suppressMessages(measure_quality(fit, x, 10, TRUE), classes = "dsom_message_estimate")
  if (!is.null(quality$rank_correlation)) {
    fit$measures$rank_correlation <- quality$rank_correlation
  }
  structure(
    list(
      description = describe_fit(fit), quality = `attr<-`(quality, "shuffled", NULL),
      sizes = unit_sizes(fit), disorder = disorder(fit), beside_chance = beside_chance(fit),
      advice = advise(fit, quality), shuffled = attr(quality, "shuffled"),
      trusted = trusted_order(fit) & !looks_like_noise(fit), unchecked = unchecked(fit),
      rank_correlation = fit$measures$rank_correlation, layers = layers_table(fit),
      unusual = unusual_observations(fit)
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
  verdict <- c(
    if (length(x$advice) > 0) c("Take care:", wrapped_advice(x$advice)),
    if (length(x$unchecked) > 0) {
      strwrap(paste0("Could not be checked: ", listing(x$unchecked), "."))
    },
    if (length(c(x$advice, x$unchecked)) == 0) "None of the checks in ?summary.dsom found a fault."
  )
  layers <- x$layers
  writeLines(c(
    verdict, strwrap(c(x$beside_chance, unusual_line(x$unusual)), exdent = 2), "",
    x$description, "", measure_lines(x),
    if (!is.null(layers)) {
      explained <- ifelse(
        is.na(layers$explained), "not compared", paste(percent(layers$explained), "explained")
      )
      c(
        "", "Layers:", paste0(
          "  ", format(layers$layer), "  weight ", format(digits(layers$weight)), "  ", explained
        )
      )
    },
    if (!is.null(attr(x$quality, "estimate"))) c("", strwrap(attr(x$quality, "estimate")))
  ))
  invisible(x)
}

unusual_line <- function(unusual) {
  if (NROW(unusual) > 0) {
    shown <- utils::head(unusual, 3)
    found <- paste0(quoted(shown$label), " (", digits(shown$distance), ")")
    paste0("Most unusual, by how far any prototype but itself is: ", listing(found), ".")
  }
}

# Code stays on one line, so that it can be copied.
wrapped_advice <- function(advice) {
  code <- gregexpr("`[^`]*`", advice)
  regmatches(advice, code) <- lapply(regmatches(advice, code), chartr, old = " ", new = "\001")
  chartr("\001", " ", strwrap(paste("*", advice), exdent = 2))
}

measure_lines <- function(x) {
  measures <- c(x$quality, x[c("rank_correlation", "disorder")])
  measures <- Filter(length, measures[!duplicated(names(measures))])
  names <- c(sub("kaski lagus", "Kaski-Lagus", gsub("_", " ", names(measures))), "unit sizes")
  sizes <- digits(stats::quantile(x$sizes, c(0, 0.5, 1), names = FALSE))
  values <- c(
    vapply(measures, digits, ""), paste0(sizes[1], " to ", sizes[3], ", median ", sizes[2])
  )
  shuffled <- as.double(x$shuffled[c(names(measures), "")])[seq_along(values)]
  beside <- ifelse(is.na(shuffled), "", paste0("(shuffled: ", digits(round(shuffled, 3)), ")"))
  width <- max(nchar(values[!is.na(shuffled)]), 0)
  trimws(paste0("  ", format(names), "  ", formatC(values, width = -width), "  ", beside), "right")
}

beside_chance <- function(fit) {
  trusted <- trusted_order(fit)
  can <- ifelse(trusted, "can", "cannot")
  c(
    if (is.finite(looseness(fit))) {
      paste(
        "Tightness: an observation lies", percent(looseness(fit)),
        "as far from its prototype as from another observation at random."
      )
    },
    if (looks_like_noise(fit)) {
      "Order: in data that look like noise, it cannot be trusted."
    } else if (!is.na(trusted[["near"]])) {
      paste(collapse = " ", c(
        "Order: near units", can[["near"]], "be trusted to hold similar observations.",
        if (!is.na(trusted[["far"]])) {
          c("Far units", can[["far"]], "be trusted to differ more the further apart they are.")
        }
      ))
    }
  )
}

describe_fit <- function(fit) {
  stages <- rle(fit$history$stage)
  restarts <- length(fit$restart_energies)
  c(
    paste0(
      "<dsom> ", counted(length(fit$clustering), "observation"),
      if (!is.null(fit$weights)) " with weights", " on ", with_article(describe_grid(fit$grid))
    ),
    strwrap(paste0("Dissimilarity: ", describe_dissimilarity(fit), "."), 100, exdent = 2),
    paste0(
      if (fit$model == "relational") "Model: relational. ",
      "Start: ", fit$settings$init, if (restarts > 1) paste0(", best of ", restarts), ". Kernel: ",
      fit$settings$kernel, ". Epochs: ", paste(stages$lengths, stages$values, collapse = ", "), "."
    ),
    if (!is.null(fit$settings$narrowed)) {
      paste0(
        "The map ", if (fit$settings$init == "relational") "lost some clusters" else "collapsed",
        " at the default radius, so it started again from ",
        digits(fit$settings$narrowed), "."
      )
    },
    if (!is.null(fit$settings$sample_size)) {
      paste0(
        "Approximate: trained on a sample of ", number(fit$settings$sample_size),
        if ("refine" %in% stages$values) {
          size <- fit$settings$refined_size
          paste0(", then refined against ", if (is.null(size)) "all" else number(size), ".")
        } else {
          "; the others were placed afterwards."
        }
      )
    }
  )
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
