# Fits that earlier releases saved, in today's format. fit.R describes the formats.

migrate <- function(fit) {
  steps <- list(migrate_format_1, migrate_format_2)
  while (fit$format < fit_format) {
    fit <- steps[[fit$format]](fit)
    fit$format <- fit$format + 1L
  }
  fit
}

migrate_format_1 <- function(fit) {
  fit$measures <- measures_of_format_1(fit)
  if (identical(fit$dissimilarity, "edit_dist")) {
    fit$dissimilarity <- new_metric("edit", "method")
  }
  fit$model <- "median"
  fit
}

# Format 1 kept one second unit for each observation, and nothing on chance.
measures_of_format_1 <- function(fit) {
  share <- shares(fit$weights, length(fit$clustering))
  steps <- fit$grid$distances[cbind(fit$clustering, fit$second_units)]
  list(
    topographic_error = sum(share * (steps > 1)), second_steps = sum(share * steps),
    chance_distance = NA_real_, rank_correlation = NA_real_
  )
}

# The prototypes show the columns and their types. Only "gower" kept all levels of its text.
migrate_format_2 <- function(fit) {
  if (!is.function(fit$dissimilarity) && !has_rows(fit$objects)) {
    return(fit)
  }
  fit$schema <- learn_schema(fit$objects)
  metric <- if (is_metric(fit$dissimilarity)) fit$dissimilarity
  for (k in which(vapply(fit$schema$columns, function(x) is.character(x$blank), NA))) {
    fit$schema$columns[[k]]$levels <- levels(metric$columns[[k]]$blank)
  }
  fit
}
