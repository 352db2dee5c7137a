# Which columns of a table a figure shows, and the panels that stand in for glyphs of them.

# The share of the variance of a `column` that lies between the `units`. For a factor that is over
# its commonest levels.
explained_share <- function(column, units, weights) {
  is_known <- is.finite(column) & weights > 0
  if (!any(is_known)) {
    return(0)
  }
  column <- column[is_known]
  weights <- proportions(weights[is_known])
  values <- column_numbers(column)
  centred <- sweep(values, 2, colSums(values * weights))
  sums <- rowsum(centred * weights, units[is_known])
  total <- sum(centred^2 * weights)
  if (total > 0) sum(sums^2 / c(rowsum(weights, units[is_known]))) / total else 0
}

# A matrix: the amounts, or a flag for each common level.
column_numbers <- function(column) {
  if (!is.factor(column)) {
    return(cbind(as.double(column)))
  }
  common <- utils::head(order(-tabulate(column, nlevels(column))), most_trait_levels)
  outer(as.integer(column), common, `==`) + 0
}

# The same for a `column` of the prototypes, which is shown well if neighbours agree in it. That is
# one minus Geary's ratio.
smooth_share <- function(column, neighbours) {
  values <- column_numbers(column)
  steps <- values[neighbours[, 1], , drop = FALSE] - values[neighbours[, 2], , drop = FALSE]
  spread <- sum(apply(values, 2, stats::var, na.rm = TRUE))
  share <- 1 - sum(colMeans(steps^2, na.rm = TRUE)) / (2 * spread)
  if (is.finite(share)) share else -Inf
}

# Copies are sought among so many columns.
most_compared_columns <- 100

# Whether each of the `columns` of amounts goes almost exactly with one that is `ranked` before it.
are_near_copies <- function(columns, ranked) {
  amounts <- utils::head(ranked[!vapply(columns[ranked], is.factor, NA)], most_compared_columns)
  if (length(amounts) < 2) {
    return(logical(length(columns)))
  }
  few <- spread_observations(length(columns[[1]]), 1000)
  values <- do.call(cbind, lapply(columns[amounts], function(column) without_extremes(column[few])))
  seq_along(columns) %in% amounts[-without_near_copies(values)]
}

# A few wrong values must not set a copy apart, so the outermost 2% on each side are drawn in.
without_extremes <- function(column) {
  values <- replace(as.double(column), !is.finite(column), NA)
  ends <- stats::quantile(values, c(0.02, 0.98), na.rm = TRUE, names = FALSE)
  pmin(pmax(values, ends[1]), ends[2])
}

# The words for the columns that are not `kept`, of which some `are_copies`.
left_out_columns <- function(names, kept, are_copies, are_ranked = TRUE) {
  phrase <- function(words, which) {
    if (any(which)) paste0(words, " (", listing(quoted(names[which])), ")")
  }
  least <- if (are_ranked) "the columns that the map shows least" else "some columns"
  c(phrase(least, !kept & !are_copies), phrase("near copies of others", !kept & are_copies))
}

# The eye cannot compare more glyphs of bars than this, or bars that are thinner, in inches.
most_table_glyphs <- 25
least_bar_inches <- 0.07

# The data of a `request` for objects, if they are a table that panels would show better in cells
# of so many `inches`. Otherwise NULL. Any argument that is about glyphs keeps them.
data_for_panels <- function(request, inches) {
  if (!request$is_default || request$type != "objects" || asks_for_glyphs(request)) {
    return(NULL)
  }
  data <- request$data %||% prototype_data(request$fit)
  if (!inherits(data, "table_form")) {
    return(NULL)
  }
  are_many <- sum(unit_sizes(request$fit) > 0) > most_table_glyphs
  if (are_many || 0.8 * inches / NCOL(data$x) < least_bar_inches) data
}

asks_for_glyphs <- function(request) {
  given <- request[c("glyph", "values", "by", "palette", "limits")]
  any(lengths(given) > 0) || request$sizes || request$has_labels
}

# A panel with its title and its key needs about so many inches. More panels would be a wall.
panel_inches <- c(1.05, 1.25)
most_default_panels <- 9

# A request for each of the columns of `data` that the map shows best, in the order of the table.
column_requests <- function(request, data, size) {
  fit <- request$fit
  columns <- lapply(form_objects(data), function(x) replace(x, is.infinite(x), NA))
  has_members <- !is.null(request$data)
  shares <- if (has_members) {
    vapply(columns, explained_share, 0, fit$clustering, observation_weights(fit))
  } else {
    vapply(columns, smooth_share, 0, grid_edges(fit$grid))
  }
  ranked <- order(-round(shares, 6))
  are_copies <- are_near_copies(columns, ranked)
  ranked <- ranked[order(are_copies[ranked])]
  count <- default_panel_count(columns[ranked], size)
  if (count < length(columns)) {
    count <- min(count, sum(!are_copies))
  }
  kept <- seq_along(columns) %in% utils::head(ranked, count)
  left_out <- left_out_columns(names(columns), kept, are_copies)
  inform(
    "choice", "Drawing a panel for each column, since glyphs would be hard to tell apart. ",
    "`type = \"objects\"` draws those.",
    if (!all(kept)) paste0(" Leaving out ", listing(left_out), ". `values` can give any.")
  )
  requests <- Map(columns[kept], names(columns)[kept], f = function(column, name) {
    values <- if (has_members) column else column[fit$clustering]
    replace(request, c("type", "values", "key_name"), list("property", unname(values), name))
  })
  structure(
    as_panels(requests, "variable", has_one_scale = FALSE),
    notes = column_note(columns[kept], has_members)
  )
}

# The key of a column of classes needs more room than a bar.
default_panel_count <- function(columns, size) {
  counts <- seq_len(min(length(columns), most_default_panels))
  has_room <- vapply(counts, FUN.VALUE = NA, function(count) {
    levels <- max(vapply(columns[seq_len(count)], nlevels, 0L))
    needed <- panel_inches + c(0.45, 0) * (levels > 3)
    count <= prod(floor(size / needed))
  })
  max(counts[has_room], min(length(columns), 2))
}

column_note <- function(columns, has_members) {
  if (!has_members) {
    return("Each cell shows its prototype")
  }
  are_classes <- vapply(columns, is.factor, NA)
  shown <- c("mean"[!all(are_classes)], "commonest class"[any(are_classes)])
  paste("Each cell shows its", paste(shown, collapse = " or "))
}
