#' Print and summarise a map
#'
#' `print()` says what was fitted. `summary()` adds the measures of
#' [dsom_quality()], sets the map's tightness and order beside chance, and says
#' what to change if a check fails.
#'
#' @section What it prints:
#' The first lines give the *start* (`init` of [dsom()]), the *kernel*, and the
#' *epochs* of each stage: *relational*, the relational SOM; *swap*, passes that
#' swap prototypes; *dsom*, the paper's algorithm; *refine*, passes over all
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
#' * *Order* sets the share of observations whose two nearest units are neighbours
#'   beside that for two units at random. It adds the *rank correlation* between
#'   dissimilarities and steps on the map, which is 0 by chance.
#'
#' Chance and that correlation are estimated during the fit, from the pairs among
#' 120 observations. A fit saved by dsom 0.1.0 lacks them, and skips their checks.
#'
#' @section What it checks:
#' It advises when the prototypes lack far more values than the data do; when the units
#' explain over half of the variance of the rows' log totals under `"bray"`; when
#' over 10% of the units are empty or share a prototype; when one
#' unit holds half of the data and five times its share; when units average under
#' two observations, whole weights counting as repeats; when over 1% of the
#' observations moved in the last epoch; when the dissimilarity to the prototype is
#' over 70% of chance; and when disorder is above 0.5, or above 0.15 with a rank
#' correlation under 0.4. Passing does not show that the data have clusters.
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
  quality <- suppressMessages(dsom_quality(fit, x), classes = "dsom_message_estimate")
  structure(
    list(
      description = describe_fit(fit), quality = quality, sizes = unit_sizes(fit),
      disorder = disorder(fit), beside_chance = beside_chance(fit),
      advice = advise(fit, quality)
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
    "None of the checks in ?summary.dsom found a fault."
  } else {
    c("Take care:", strwrap(paste("*", x$advice), exdent = 2))
  }
  writeLines(c(
    x$description, "", paste0("  ", format(names(lines)), "  ", lines), "",
    strwrap(attr(x$quality, "estimate")),
    strwrap(x$beside_chance, exdent = 2), verdict
  ))
  invisible(x)
}

beside_chance <- function(fit) {
  graph <- fit$grid$distances
  measures <- fit$measures
  c(
    if (is.finite(looseness(fit))) {
      paste0(
        "Tightness: an observation lies ", digits(member_distance(fit)), " from its prototype, ",
        percent(looseness(fit)), " of the ", digits(measures$chance_distance),
        " between two observations at random."
      )
    },
    if (max(graph) > 1) {
      paste0(
        "Order: the two nearest units are neighbours for ", percent(1 - measures$topographic_error),
        " of the observations, where chance gives ", percent(mean(graph[graph > 0] == 1)), ".",
        if (!is.na(measures$rank_correlation)) {
          paste0(
            " Steps on the map follow dissimilarities with a rank correlation of about ",
            digits(round(measures$rank_correlation, 2)), ", where chance gives 0."
          )
        }
      )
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
    paste0(
      if (fit$model == "relational") "Model: relational. ",
      "Start: ", fit$settings$init, if (restarts > 1) paste0(", best of ", restarts), ". Kernel: ",
      fit$settings$kernel, ". Epochs: ", paste(stages$lengths, stages$values, collapse = ", "), "."
    ),
    if (!is.null(fit$settings$narrowed)) {
      paste0(
        "The map collapsed at the default radius, so it started again from ",
        digits(fit$settings$narrowed), "."
      )
    },
    if (!is.null(fit$settings$sample_size)) {
      paste0(
        "Approximate: trained on a sample of ", number(fit$settings$sample_size),
        if ("refine" %in% stages$values) {
          ", then refined against all."
        } else {
          "; the others were placed afterwards."
        }
      )
    }
  )
}
