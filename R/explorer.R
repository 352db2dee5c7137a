#' Explore a map in the browser
#'
#' An interactive map, for the viewer, R Markdown, Quarto, slides, Jupyter and Shiny, or as one page
#' to send to a colleague. Select cells by click, shift-click or lasso, or observations by a search
#' or a filter on any column. The panel then says what sets the selection apart, by the test values
#' of [dsom_profile()]. The selection can be downloaded as CSV, and the view saved as SVG or PNG.
#' A page in a `file` keeps its view in its address, so that a link brings it back.
#'
#' Zoom in, and each observation is a point at its position, with its label where there is room.
#' Points take the place of the cells' labels or pictures, unless you untick "Points". A column that
#' shades the map colours them, and the cells turn pale. A click or the lasso then selects points,
#' and a search rings them. Copies share one larger point. To select a cell, click between points.
#'
#' A search looks at labels, at columns of text, and at the words of documents. It takes the
#' strictest match that finds anything: a whole label or value, a whole word, the start of a word,
#' and last any part. A `*` stands for any letters. A filter leaves out missing values, unless you
#' tick "no value". The panel's picture and words are those of what is left, and a saved view names
#' its search and filters. A map of [dsom_layers()] has a menu for the layer to draw. If the fit has
#' weights, means and shares are weighted, and say so.
#'
#' **The page contains the data**: the labels, every column of `data`, the words of each document,
#' and the pictures. Whoever has the page has those. It needs no server and makes no request.
#'
#' @section Limits:
#' A page has the label, unit and position of every observation. It has 24 MB for their columns and
#' words, which are packed without loss. A number takes at most 8 bytes, so 150,000 rows of 20
#' numbers always fit. A column with up to 255 different values takes 1 byte a row, and one with
#' some thousands takes about 2, so most tables can be several times as large.
#'
#' Beyond that size, the page lists the columns and words of an even sample of each cell, and says
#' so.
#' * Selected cells and points, and a search for labels, still count every observation. So do the
#'   colours of cells, and the means and shares of the columns in whole cells.
#' * A filter, or a search in columns or words, can test only the listed rows. Its counts are marked
#'   "about" or "at least". The words of a selection are estimates too.
#' * If a download would lack rows or columns, the page says so first, and so does the file's name.
#'   Its column `.listed` says which rows have their columns.
#'
#' The panel draws a search, a filter or some points from the pictures of at most 2,000
#' observations, or 500 images, and says how many it shows. `data` may have 500 columns. Shading by
#' dissimilarity to a unit is left out on grids of more than 2,500 units. In a download, text that a
#' spreadsheet could take for a formula gets an apostrophe in front.
#'
#' @section Keyboard:
#' `/` goes to the search, where Enter opens the next cell with a match.
#' On the map, arrows move from unit to unit, Enter opens
#' one, Space adds it to the selection, `+`, `-` and `0` zoom, and Escape clears. In the Filter
#' menu, arrows move from column to column, and Enter chooses one. On a slide, the explorer keeps
#' all keys but Page Up and Page Down while it has the focus.
#'
#' @section Shiny:
#' For an output `"map"`, `input$map_units` has the numbers of the selected units, and
#' `input$map_observations` those of the selected observations, by cell, point, search or filter.
#' Both are in rising order. `input$map_untested` is 0, unless the page lists only a sample: it then
#' counts the observations that a filter or a search could not test, and so has left out. All three
#' are `NULL` while there is no map.
#'
#' @param fit A fit from [dsom()].
#' @param data `NULL`, or a data frame, matrix or vector with a row for each
#'   observation, matched by label as [dsom-data] says. It may also be a sparse matrix of
#'   documents, or a list of layers.
#' @param ... Must be empty.
#' @param groups `NULL`, [superclusters()] or their number: the groups to start with,
#'   which a slider then changes. Or a vector with the group of each unit.
#' @param labels `NULL`, or a vector with the text to show for each observation.
#' @param file `NULL`, or a string: the path of a self-contained page to write. That
#'   needs jsonlite, but neither htmlwidgets nor pandoc.
#' @param main `NULL`, or a string: the title.
#' @param objects `NULL`, or the objects to draw in the cells, where `data` cannot hold them, such
#'   as a list of series. They are as `data` of [plot.dsom()]. Without them, a fit of raw data draws
#'   its own. A layer that is given here is drawn before the others.
#' @param glyph `NULL`, or a string: a built-in glyph of [plot.dsom()].
#' @param shading `NULL`, or a string: what colours the cells at first. It is a column of `data`,
#'   `"U-matrix"`, `"Size"`, `"Looseness"`, `"Group"` or `"None"`.
#' @param palette,limits For that shading, as in [plot.dsom()]. Without `limits`, a few far values
#'   lie beyond the key, so that they do not flatten it.
#' @param id A string: the name of the Shiny output.
#' @param width,height Strings: sizes in CSS.
#' @param expr An expression that calls `dsom_explorer()`.
#' @return An htmlwidget. With `file` it is returned invisibly, or `NULL` is if
#'   htmlwidgets is not installed.
#' @examples
#' if (requireNamespace("jsonlite", quietly = TRUE)) {
#'   set.seed(1)
#'   fit <- dsom(mtcars, dissimilarity = "gower")
#'   dsom_explorer(fit, mtcars, main = "Cars of 1974", file = tempfile(fileext = ".html"))
#' }
#' @export
dsom_explorer <- function(fit, data = NULL, ..., groups = NULL, labels = NULL, file = NULL,
                          main = NULL, objects = NULL, glyph = NULL, shading = NULL,
                          palette = NULL, limits = NULL) {
  check_required()
  check_no_dots(...)
  fit <- check_fit(fit)
  if (!is.null(file) && !(is_string(file) && nzchar(file))) {
    abort_argument("file", "a path", file)
  }
  check_optional_string(main, "main")
  check_optional_string(shading, "shading")
  need_package(if (is.null(file)) "htmlwidgets" else "jsonlite", "The explorer")
  looks <- list(
    objects = objects, glyph = glyph, shading = shading, palette = palette, limits = limits
  )
  json <- as_json(explorer_data(fit, data, groups, labels, main, looks))
  if (is.null(file)) {
    return(explorer_widget(json))
  }
  write_page(json, file)
  invisible(if (requireNamespace("htmlwidgets", quietly = TRUE)) explorer_widget(json))
}

#' @rdname dsom_explorer
#' @export
dsom_explorer_output <- function(id, width = "100%", height = "600px") {
  check_required()
  if (!is_string(id)) {
    abort_argument("id", "a string", id)
  }
  need_package("htmlwidgets", "The explorer")
  htmlwidgets::shinyWidgetOutput(id, "dsom_explorer", width, height, package = "dsom")
}

#' @rdname dsom_explorer
#' @export
render_dsom_explorer <- function(expr) {
  check_required()
  need_package("htmlwidgets", "The explorer")
  htmlwidgets::shinyRenderWidget(substitute(expr), dsom_explorer_output, parent.frame(), TRUE)
}

# With no "<" in it, no text of the user's can end a script or open a comment.
as_json <- function(x) {
  json <- jsonlite::toJSON(x, auto_unbox = TRUE, digits = NA, na = "null", null = "null")
  gsub("<", "\\u003c", json, fixed = TRUE)
}

explorer_file <- function(...) {
  system.file("htmlwidgets", "explorer", ..., package = "dsom", mustWork = TRUE)
}

# Browsers load no modules from a local file. So they run as one script, in which each module's
# names are in the others' reach. They use only named imports, and no name twice.
explorer_script <- function() {
  files <- list.files(explorer_file(), "[.]js$", full.names = TRUE)
  lines <- unlist(lapply(files, readLines, encoding = "UTF-8"))
  c(
    "window.dsomExplorer = (function () {", "'use strict';",
    sub("^export ", "", grep("^import ", lines, value = TRUE, invert = TRUE)), "return explore;",
    "})()"
  )
}

# A widget may be saved and shown by another process, so it needs no file outside the package.
# The script goes with the data, since Jupyter keeps only the files of a dependency.
explorer_widget <- function(json) {
  htmlwidgets::createWidget(
    "dsom_explorer", list(json = as.vector(json), script = htmlwidgets::JS(explorer_script())),
    package = "dsom",
    dependencies = htmltools::htmlDependency(
      "dsom-explorer", getNamespaceVersion("dsom")[[1]], "htmlwidgets/explorer",
      stylesheet = "explorer.css", package = "dsom", all_files = FALSE
    ),
    sizingPolicy = htmlwidgets::sizingPolicy(
      padding = 0, browser.fill = TRUE, knitr.figure = FALSE, knitr.defaultWidth = "100%",
      knitr.defaultHeight = "600px"
    )
  )
}

# Written beside its place first, so that a failure leaves an earlier page as it was. The draft
# takes that page's permissions before it holds anything.
write_page <- function(json, file) {
  lines <- c(
    "<!DOCTYPE html>", "<html lang=\"en\"><head><meta charset=\"utf-8\">",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;",
    "script-src 'unsafe-inline'; style-src 'unsafe-inline'\">",
    "<title>dsom</title><link rel=\"icon\" href=\"data:,\">",
    "<style>html, body, #map { height: 100%; margin: 0; }",
    readLines(explorer_file("explorer.css")),
    "</style></head><body><div id=\"map\"><noscript>This map needs JavaScript.</noscript></div>",
    "<script type=\"application/json\" id=\"data\">", json, "</script>", "<script>",
    explorer_script(), ";",
    "const data = JSON.parse(document.getElementById('data').textContent);",
    "document.title = data.title;",
    "window.dsomExplorer(document.getElementById('map'), data, { standsAlone: true });",
    "</script></body></html>"
  )
  file <- if (file.exists(file)) normalizePath(file) else file
  draft <- tempfile("dsom", dirname(file))
  on.exit(unlink(draft))
  refuse <- function(condition) {
    abort(
      "file", "Cannot write ", encodeString(file, quote = '"'), ": ", conditionMessage(condition)
    )
  }
  failure <- tryCatch(
    {
      if (file.create(draft) && file.exists(file)) {
        Sys.chmod(draft, file.mode(file), use_umask = FALSE)
      }
      writeLines(enc2utf8(lines), draft, useBytes = TRUE)
      file.rename(draft, file)
    },
    warning = identity,
    error = identity
  )
  if (inherits(failure, "condition")) {
    refuse(failure)
  }
}
