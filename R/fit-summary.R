#' Print and summarise a map
#'
#' `print()` says what was fitted. `summary()` adds the measures of
#' [dsom_quality()], sets the map's tightness and order beside chance, and says
#' what to change if a check fails.
#'
#' @section What it prints:
#' The first lines give the *start* (`init` of [dsom()]), the *kernel*, and the
#' *epochs* of each stage: *relational*, the relational SOM; *swap*, passes that
#' swap prototypes; *dsom*, the paper's algorithm; *refine*, passes over more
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
#' * *Order* says what can be trusted. Near units can if disorder is at most 0.6. Far units can if
#'   the rank correlation is at least 40% of the way from that of a shuffled map to 1.
#'
#' Each measure of order stands beside its value for a *shuffled* map, which has the same clusters
#' in random units. Judge it by that, and not by its size: where many units are about equally near,
#' as for words, even a good map has a high topographic error.
#'
#' Chance and the rank correlation are estimated during the fit, from the pairs among 120
#' observations. A fit in format 1 lacks them, and the summary says what it could not check.
#'
#' @section What it checks:
#' It advises in these cases. Passing does not show that the data have clusters.
#' * The prototypes lack far more of their values than the data do.
#' * Under `"bray"`, the units explain over half of the variance of the rows' log totals.
#' * Over 10% of the units are empty or share a prototype.
#' * One unit holds half of the data, and five times its share.
#' * Units average under two observations.
#' * Over 1% of the observations moved in the last epoch.
#' * The dissimilarity to the prototype is over 70% of chance.
#' * Near units cannot be trusted.
#'
#' @param object A fit from [dsom()].
#' @param x For `summary()`, `NULL` or the data of the fit, for the measures that
#'   need them. For `print()`, a fit or its summary.
#' @param ... Not used.
#' @return `summary()` returns a list of class `summary.dsom`, with `quality`, a
#'   data frame of one row; `sizes`, each unit's weight; `shuffled`, the measures of a
#'   shuffled map; whether `near` and `far` units are `trusted`; `advice`, a character vector that
#'   is empty if no check failed; and what was left `unchecked`.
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
  structure(
    list(
      description = describe_fit(fit), quality = `attr<-`(quality, "shuffled", NULL),
      sizes = unit_sizes(fit), disorder = disorder(fit), beside_chance = beside_chance(fit),
      advice = advise(fit, quality), shuffled = attr(quality, "shuffled"),
      trusted = trusted_order(fit), unchecked = unchecked(fit), layers = layers_table(fit)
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
    disorder = digits(x$disorder),
    `unit sizes` = paste0(sizes[1], " to ", sizes[3], ", median ", sizes[2])
  )
  shuffled <- as.double(x$shuffled[c(names(x$quality), "disorder", "")])[seq_along(lines)]
  beside <- ifelse(is.na(shuffled), "", paste0("(shuffled: ", digits(round(shuffled, 3)), ")"))
  width <- max(nchar(lines[!is.na(shuffled)]), 0)
  table <- trimws(
    paste0("  ", format(names(lines)), "  ", formatC(lines, width = -width), "  ", beside), "right"
  )
  verdict <- c(
    if (length(x$advice) > 0) c("Take care:", strwrap(paste("*", x$advice), exdent = 2)),
    if (length(x$unchecked) > 0) {
      strwrap(paste0("Could not be checked: ", listing(x$unchecked), "."))
    },
    if (length(c(x$advice, x$unchecked)) == 0) "None of the checks in ?summary.dsom found a fault."
  )
  writeLines(c(
    x$description, "", table, "",
    strwrap(attr(x$quality, "estimate")),
    strwrap(x$beside_chance, exdent = 2), verdict
  ))
  invisible(x)
}

beside_chance <- function(fit) {
  measures <- fit$measures
  c(
    if (is.finite(looseness(fit))) {
      paste0(
        "Tightness: an observation lies ", digits(member_distance(fit)), " from its prototype, ",
        percent(looseness(fit)), " of the ", digits(measures$chance_distance),
        " between two observations at random."
      )
    },
    describe_order(fit)
  )
}

describe_order <- function(fit) {
  trusted <- trusted_order(fit)
  if (is.na(trusted[["near"]])) {
    return(NULL)
  }
  measures <- fit$measures
  paste(collapse = " ", c(
    "Order:",
    if (trusted[["near"]]) {
      "near units can be trusted to hold similar observations."
    } else {
      "near units cannot be trusted to hold similar observations."
    },
    if (!is.na(trusted[["far"]])) {
      paste0(
        "Far units ", if (trusted[["far"]]) "can" else "cannot", " be trusted to differ more the ",
        "further apart they are: the rank correlation of steps and dissimilarities is about ",
        digits(round(measures$rank_correlation, 2)),
        if (!is.null(measures$shuffled_correlation)) {
          paste0(", and ", digits(round(measures$shuffled_correlation, 2)), " on a shuffled map")
        },
        "."
      )
    }
  ))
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
