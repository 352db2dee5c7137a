# The scales of a map in ggplot2, which has one for fills and one for lines. Classes and the parts
# of filled glyphs go by `fill`. Numbers do too, unless that is taken: they then go by `colour`.

# It has the colours of the `fills` and the `lines`, named by their parts; the `key` of the numbers,
# and the aesthetic that they go by; and the `class_title` and `notes` for the legends.
map_scales <- function(scenes) {
  names <- if (is.null(names(scenes))) "" else names(scenes)
  scales <- list(is_shared = attr(scenes, "has_one_scale"))
  for (k in seq_along(scenes)) {
    scene <- scenes[[k]]
    key <- scene$key
    prefixed <- function(colours, parts) {
      stats::setNames(
        colours, scale_parts(parts, names[k], scales)
      )
    }
    drawn <- scene$drawing[!scene$drawing$part %in% names(fixed_parts()), ]
    colours <- part_colours(scene$sections)
    in_use <- function(parts) colours[names(colours) %in% parts]
    fills <- c(
      stats::setNames(key$colours, key$levels)[key$in_use], in_use(drawn$part[drawn$lwd == 0])
    )
    lines <- in_use(drawn$part[drawn$lwd > 0])
    scales$fills <- c(scales$fills, if (length(fills) > 0) prefixed(fills, names(fills)))
    scales$lines <- c(scales$lines, if (length(lines) > 0) prefixed(lines, names(lines)))
    notes <- c(unlist(lapply(scene$sections, `[[`, "notes")), scene$notes)
    scales$notes <- union(scales$notes, scale_parts(notes, names[k], scales))
    scales$key <- if (is.null(key$limits)) scales$key else key
  }
  first <- scenes[[1]]$key
  scales$is_relative <- identical(attr(scenes, "column"), "variable")
  scales$is_repeated <- isTRUE(first$is_repeated)
  scales$class_title <- if (!is.null(first$levels) && scales$is_shared) first$title
  scales$numbers_by <- if (!is.null(scales$key)) if (length(scales$fills) > 0) "colour" else "fill"
  scales
}

# Panels with scales of their own put their `name` before their parts.
scale_parts <- function(parts, name, scales) {
  if (scales$is_shared) parts else paste0(name, ": ", parts, recycle0 = TRUE)
}

scaled_drawing <- function(scene, name, scales) {
  drawing <- scene$drawing
  if (NROW(drawing) > 0) {
    is_fixed <- drawing$part %in% names(fixed_parts())
    replace(
      drawing, "part", ifelse(is_fixed, drawing$part, scale_parts(drawing$part, name, scales))
    )
  }
}

# `geom(rows, aesthetics)` for the rows that `part(scene)` gives: once for those whose `value` is a
# class, once for numbers, and once for those that have none.
valued_layers <- function(scenes, scales, part, geom) {
  by_numbers <- if (identical(scales$numbers_by, "colour")) {
    combined(mapping(colour = "value"), list(fill = quote(ggplot2::after_scale(colour))))
  } else {
    mapping(fill = "value")
  }
  aesthetics <- list(class = mapping(fill = "value"), number = by_numbers, none = NULL)
  Map(names(aesthetics), aesthetics, USE.NAMES = FALSE, f = function(kind, aesthetics) {
    rows <- gathered(scenes, function(scene, name) {
      rows <- part(scene)
      key <- scene$key
      own <- if (is.null(key$levels)) "number" else "class"
      own <- if (is.null(key) || is.null(rows$value)) "none" else own
      if (NROW(rows) == 0 || own != kind) {
        return(NULL)
      }
      rows$value <- switch(kind,
        class = ifelse(is.na(rows$value), NA, scale_parts(as.character(rows$value), name, scales)),
        number = if (scales$is_relative) {
          within_ends(as.double(rows$value), key$limits)
        } else {
          pmin(pmax(as.double(rows$value), key$limits[1]), key$limits[2])
        }
      )
      rows
    })
    if (NROW(rows) > 0) geom(rows, aesthetics)
  })
}

# Legends below a map have the `width` of the figure; those beside it have NULL.
scale_layers <- function(scales, width) {
  notes <- paste(c(scales$class_title, scales$notes), collapse = "\n")
  has_lines <- length(scales$lines) > 0 && !identical(scales$numbers_by, "colour")
  discrete <- function(...) class_scale(..., width, scales$is_repeated)
  key <- scales$key
  if (scales$is_relative && !is.null(key)) {
    key[c("title", "limits", "ticks")] <- list("Mean", 0:1, c(low = 0, high = 1))
  } else if (!is.null(key) && length(scales$fills) == 0 && !has_lines) {
    key$title <- paste(c(key$title, scales$notes), collapse = "\n")
  }
  list(
    if (length(scales$fills) > 0) discrete(ggplot2::scale_fill_manual, scales$fills, notes),
    if (has_lines) {
      discrete(
        ggplot2::scale_colour_manual, scales$lines, if (length(scales$fills) == 0) notes else ""
      )
    },
    if (!is.null(key)) number_scale(key, scales$numbers_by, !is.null(width))
  )
}

class_scale <- function(scale, colours, title, width, is_repeated) {
  colours <- colours[!duplicated(names(colours))]
  labels <- brief_labels(names(colours), 44)
  columns <- if (!is.null(width)) max(1, floor(width / (0.35 + 0.062 * max(nchar(labels)))))
  guide <- ggplot2::guide_legend(
    ncol = columns, title.position = "top", order = 2, override.aes = list(alpha = 1)
  )
  scale(
    name = if (nzchar(title)) title, values = colours, limits = names(colours), labels = labels,
    na.value = inks$missing, guide = if (is_repeated) "none" else guide
  )
}

number_scale <- function(key, aesthetic = "fill", is_below = FALSE) {
  bar <- ggplot2::guide_colourbar(
    title.position = "top", order = 1, barwidth = if (is_below) grid::unit(1.6, "in"),
    barheight = if (!is_below) grid::unit(1.1, "in")
  )
  ggplot2::scale_fill_gradientn(
    name = key$title, aesthetics = aesthetic, colours = key$colours, limits = key$limits,
    breaks = unname(key$ticks), labels = names(key$ticks), na.value = inks$missing,
    guide = if (isTRUE(key$is_repeated)) "none" else bar
  )
}

# ggplot2 warns of a scale that none of the `geoms` uses.
special_scale <- function(geoms) {
  if (any(vapply(geoms, function(geom) "linetype" %in% names(geom$mapping), NA))) {
    ggplot2::scale_linetype_manual(
      name = NULL, values = special_lines, guide = ggplot2::guide_legend(order = 3)
    )
  }
}

# Each has a type of its own, by which its swatch is known. Only that of empty cells shows as dots.
special_lines <- c(`a tie` = "44", `no value` = "22", empty = "13", `beyond the scale` = "solid")
