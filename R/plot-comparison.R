# The figure of dsom_compare(): the first map, shaded by the share of each cell that differs.

#' @rdname dsom_compare
#' @export
plot.dsom_comparison <- function(x, ...) {
  draw_scenes(function(size) comparison_scenes(x, size, ...))
}

#' @rdname dsom_compare
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_comparison <- function(object, ...) { # nolint: object_name_linter.
  size <- check_figure_size(NULL)
  scenes_ggplot(comparison_scenes(object, size, ...), size)
}

comparison_scenes <- function(comparison, size, ...) {
  figure <- comparison$figure
  given <- list(...)
  takes <- c("main", "caption", "key", "palette", "limits", "labels", "cex", "groups", "highlight")
  for (name in setdiff(names(given) %||% character(length(given)), takes)) {
    abort(
      "argument", "The figure of a comparison takes no argument ", quoted(name), ".",
      remedy = paste0("It takes ", listing(paste0("`", takes, "`"), most = Inf), ".")
    )
  }
  asked <- list(
    values = 100 * figure$differs, groups = figure$groups, limits = c(0, 100),
    palette = default_shades("quality")
  )
  scenes <- map_scenes(figure$map, "property", replace(asked, names(given), given), size = size)
  scenes[[1]]$key$title <- paste(figure$difference, "(%)")
  scenes
}
