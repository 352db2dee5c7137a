# The scales of a map in ggplot2, which has one for fills and one for lines. Classes and the parts
# of filled glyphs go by `fill`. Numbers do too, unless that is taken: they then go by `colour`.

# It has the colours of the `fills` and the `lines`, named by their parts; the `key` of the numbers,
# and the aesthetic that they go by; and the titles and `notes` for the legends.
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
    notes <- c(order_notes(scene$sections), unlist(lapply(scene$sections, `[[`, "notes")))
    # What the panels say of their map is the same for all.
    scales$notes <- union(scales$notes, c(scale_parts(notes, names[k], scales), scene$notes))
    scales$key <- if (is.null(key$limits)) scales$key else key
  }
  scales$notes <- c(scales$notes, attr(scenes, "notes"))
  first <- scenes[[1]]$key
  scales$is_relative <- identical(attr(scenes, "column"), "variable")
  # Panels that stand in for glyphs may show prototypes, and a note says so.
  scales$relative_title <- if (is.null(attr(scenes, "result"))) "Mean" else "Value"
  scales$is_repeated <- isTRUE(first$is_repeated)
  scales$class_title <- if (!is.null(first$levels) && scales$is_shared) first$title
  scales$numbers_by <- if (!is.null(scales$key)) if (length(scales$fills) > 0) "colour" else "fill"
  scales
}

# One legend holds all `sections`, so notes say what their titles would.
order_notes <- function(sections) {
  titles <- vapply(sections, `[[`, "", "title")
  are_squares <- nzchar(vapply(sections, `[[`, "", "prefix"))
  c(
    paste0(titles[nzchar(titles) & !are_squares], ": in the order of the key", recycle0 = TRUE),
    if (sum(are_squares) > 1) titles[are_squares]
  )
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

# The titles are labels of the plot, and not names of its scales, so that labs() can change them.
scale_layers <- function(scales, figure, is_below) {
  has_fills <- length(scales$fills) > 0
  has_lines <- length(scales$lines) > 0 && !identical(scales$numbers_by, "colour")
  discrete <- function(...) class_scale(..., if (is_below) figure, scales$is_repeated)
  key <- scales$key
  titles <- list(fill = scales$class_title, colour = NULL)
  if (scales$is_relative && !is.null(key)) {
    key[c("title", "limits", "ticks")] <- list(scales$relative_title, 0:1, c(low = 0, high = 1))
  }
  if (!is.null(key)) {
    titles[[scales$numbers_by]] <- key$title
  }
  list(
    if (has_fills) discrete(ggplot2::scale_fill_manual, scales$fills),
    if (has_lines) discrete(ggplot2::scale_colour_manual, scales$lines),
    if (!is.null(key)) number_scale(key, scales$numbers_by, is_below),
    do.call(ggplot2::labs, titles[c(has_fills, has_lines) | lengths(titles) > 0]),
    note_layers(scales$notes, if (is_below) figure[1] - 0.3 else 0.3 * figure[1], figure)
  )
}

# Notes are a legend of their own, with no swatches, which is so many inches `wide`.
note_layers <- function(notes, wide, figure) {
  if (length(notes) == 0) {
    return(NULL)
  }
  lines <- unlist(lapply(notes, wrapped_lines, max(wide, 1) * 72 / small_points(figure)))
  geom <- ggplot2::ggproto(
    NULL, ggplot2::GeomBlank,
    default_aes = ggplot2::aes(note = NA), draw_key = ggplot2::draw_key_blank
  )
  guide <- ggplot2::guide_legend(title = NULL, order = 5, keywidth = grid::unit(0, "pt"))
  list(
    ggplot2::layer(
      geom = geom, stat = "identity", position = "identity", mapping = mapping(note = "note"),
      data = data.frame(note = paste(lines, collapse = "\n")), inherit.aes = FALSE
    ),
    ggplot2::scale_discrete_manual("note", values = 1, guide = guide)
  )
}

# A legend below a map has the size of the `figure`, and one beside it NULL.
class_scale <- function(scale, colours, figure, is_repeated) {
  colours <- colours[!duplicated(names(colours))]
  labels <- short_labels(names(colours), 44)
  columns <- if (!is.null(figure)) {
    max(1, floor(72 * figure[1] / small_points(figure) / (3 + max(text_widths(labels)))))
  }
  guide <- ggplot2::guide_legend(
    ncol = columns, title.position = "top", order = 2, override.aes = list(alpha = 1)
  )
  scale(
    values = colours, limits = names(colours), labels = labels,
    na.value = inks$missing, guide = if (is_repeated) "none" else guide
  )
}

number_scale <- function(key, aesthetic = "fill", is_below = FALSE) {
  bar <- ggplot2::guide_colourbar(
    title.position = "top", order = 1, barwidth = if (is_below) grid::unit(1.6, "in"),
    barheight = grid::unit(if (is_below) 0.1 else 1.1, "in")
  )
  ggplot2::scale_fill_gradientn(
    aesthetics = aesthetic, colours = key$colours, limits = key$limits,
    breaks = unname(key$ticks), labels = names(key$ticks), na.value = inks$missing,
    guide = if (isTRUE(key$is_repeated)) "none" else bar
  )
}

# ggplot2 warns of a scale that none of the `geoms` uses.
special_scale <- function(geoms) {
  if (any(vapply(geoms, function(geom) "linetype" %in% names(geom$mapping), NA))) {
    list(
      ggplot2::scale_linetype_manual(
        values = special_lines, guide = ggplot2::guide_legend(order = 3)
      ),
      ggplot2::labs(linetype = NULL)
    )
  }
}

# Each has a type of its own, by which its swatch is known. Only that of empty cells shows as dots.
special_lines <- c(`a tie` = "44", `no value` = "22", empty = "13", `beyond the scale` = "solid")
