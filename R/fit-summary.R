#' Print and summarise a map
#'
#' `summary(fit)` says whether a map can be trusted, and what to change if it cannot. `summary(fit,
#' x)` adds the measures that need the data. `print(fit)` says what was fitted, in the words of
#' [dsom-training].
#'
#' @section What it prints:
#' The verdict comes first. [dsom_quality()] defines the measures in the table, except for
#' *disorder*. That is the mean number of steps, beyond the first, between an observation's two
#' nearest units, as a share of that between two units at random.
#'
#' * *Tightness* sets the dissimilarity to the prototype, leaving out the prototypes
#'   themselves, beside that between two observations at random.
#' * For each of [dsom_layers()], the share *explained* is 1 less its mean dissimilarity within
#'   units over that between all observations. It is about 0 for a layer that the map does not show.
#' * *Order* says what can be trusted. Near units can if disorder is at most 0.6. Far units can if
#'   the rank correlation is at least 40% of the way from that of a shuffled map to 1.
#'
#' Each measure of order stands beside *chance*: its value for a shuffled map, which has the same
#' clusters in random units. Judge it by that, and not by its size. Where many units are about
#' equally near, as for words, even a good map has a high topographic error.
#'
#' Chance, and without `x` the rank correlation, are estimated during the fit, from the pairs among
#' 120 observations. The summary says if there is anything that it could not check.
#'
#' @section What it checks:
#' It advises in these cases. Passing does not show that the data have clusters.
#' * The prototypes lack far more of their values than the data do.
#' * One layer is over 40% explained, and three times as well as another.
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
#' @param ... For `summary()` of a fit it must be empty. `print()` ignores it.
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
      unusual = unusual_observations(fit),
      overview = c(describe_data(fit), describe_sample(fit), describe_units(fit))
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
  writeLines(c(
    verdict_lines(x), strwrap(c(x$beside_chance, unusual_line(x$unusual)), 80, exdent = 2), "",
    x$overview, layers_line(x$layers), "", measure_lines(x),
    if (!is.null(attr(x$quality, "estimate"))) strwrap(attr(x$quality, "estimate"), 80)
  ))
  invisible(x)
}

verdict_lines <- function(x) {
  if (length(c(x$advice, x$unchecked)) == 0) {
    if (x$trusted[["far"]]) {
      return("None of the checks in ?summary.dsom found a fault.")
    }
    return("Compare only near units. The other checks in ?summary.dsom found no fault.")
  }
  c(
    if (length(x$advice) > 0) c("Take care:", wrapped_advice(x$advice)),
    if (length(x$unchecked) > 0) strwrap(
      paste0("Could not be checked: ", listing(x$unchecked), ".")
    )
  )
}

layers_line <- function(layers) {
  if (!is.null(layers)) {
    shares <- ifelse(is.na(layers$explained), "not compared", percent(layers$explained))
    found <- listing(paste(quoted(layers$layer), shares), most = 8)
    strwrap(paste0("How much of each layer the units explain: ", found, "."), 80, exdent = 2)
  }
}

unusual_line <- function(unusual) {
  if (NROW(unusual) > 0) {
    shown <- utils::head(unusual, 3)
    found <- paste0(quoted(shown$label), " (", digits(shown$distance), ")")
    paste0("Most unusual, by the nearest prototype other than itself: ", listing(found), ".")
  }
}

# Code stays on one line, so that it can be copied.
wrapped_advice <- function(advice) {
  code <- gregexpr("`[^`]*`", advice)
  regmatches(advice, code) <- lapply(regmatches(advice, code), chartr, old = " ", new = "\001")
  chartr("\001", " ", strwrap(paste("*", advice), exdent = 2))
}

measure_meanings <- c(
  quantization_error = "mean dissimilarity to the prototype",
  explained_dispersion = "share of all spread that is between units",
  silhouette = "how separate the units are; 1 is best",
  topographic_error = "share whose two nearest units do not touch",
  disorder = "how far apart those two lie; 0 is best",
  kaski_lagus_error = "the way to the second unit, via the first",
  neighbour_spread = "how far apart neighbours lie; 0 is best",
  trustworthiness = "whether near units are similar; 1 is best",
  rank_correlation = "whether farther units differ more; 1 is best"
)

measure_lines <- function(x) {
  measures <- unlist(c(x$quality, x[c("rank_correlation", "disorder")]))
  shown <- intersect(names(measure_meanings), names(measures))
  names <- sub("kaski lagus", "Kaski-Lagus", gsub("_", " ", shown))
  shuffled <- as.double(x$shuffled[shown])[seq_along(shown)]
  chance <- ifelse(is.na(shuffled), "", digits(round(shuffled, 3)))
  paste(
    format(c("", names)), format(c("map", digits(measures[shown]))), format(c("chance", chance)),
    c("(the same clusters, in random units)", measure_meanings[shown])
  )
}

beside_chance <- function(fit) {
  trusted <- trusted_order(fit)
  can <- ifelse(trusted, "can", "cannot")
  c(
    if (!"tightness" %in% unchecked(fit)) {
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
