# Raw objects, and the user's function that compares them.

check_objects <- function(x, name, dissimilarity) {
  if (identical(dissimilarity, edit_dist)) {
    return(check_strings(x, name))
  }
  if (takes_one_table(dissimilarity)) {
    abort("function", "`dissimilarity` is a function of one table.", remedy = one_table_remedy)
  }
  if (inherits(x, "dist")) {
    abort(
      "argument", "`", name, "` is a dist already, so `dissimilarity` has nothing to compare.",
      remedy = "Pass the raw objects, or drop `dissimilarity`."
    )
  }
  if (is.null(x) || !any(is.atomic(x), is.list(x), isS4(x)) || length(dim(x)) > 2) {
    abort_argument(name, "a vector, a list, a matrix or a data frame", x)
  }
  x
}

has_rows <- function(x) {
  length(dim(x)) == 2
}

# `[` drops a class that has no method for it, which the user's function may need.
take_objects <- function(x, index) {
  taken <- if (has_rows(x)) x[index, , drop = FALSE] else x[index]
  if (is.null(oldClass(taken)) && !isS4(x) && !stats::is.ts(x)) {
    oldClass(taken) <- oldClass(x)
  }
  taken
}

object_labels <- function(x) {
  labels <- if (has_rows(x)) rownames(x) else names(x)
  clean_labels(if (is.null(labels) && is_text(x)) x else labels)
}

# f(a, b), as a checked matrix of doubles. The labels are needed only for an error.
compare_objects <- function(f, a, b, a_labels, b_labels) {
  block <- tryCatch(f(a, b), error = function(error) {
    abort(
      "function", "`dissimilarity` failed on ", counted(NROW(a), "object"), " from ",
      quoted(a_labels[1]), " on, and ", number(NROW(b)), " from ", quoted(b_labels[1]), " on: ",
      conditionMessage(error)
    )
  })
  if (inherits(block, c("simil", "crosssimil"))) {
    abort("similarity", "`dissimilarity` returned similarities.", remedy = "Use `proxy::dist()`.")
  }
  if (inherits(block, "dist")) {
    abort("function", "`dissimilarity` returned a dist of one set.", remedy = one_table_remedy)
  }
  block <- as_block(block, NROW(a), NROW(b))
  check_block(block, "`dissimilarity` returned", a_labels, b_labels)
}

# Such as dist(), daisy() and vegdist(), whose second argument is an option.
takes_one_table <- function(f) {
  arguments <- names(formals(f))
  !identical(arguments, "...") && (length(arguments) == 1 || isTRUE(
    arguments[2] %in% c("method", "metric", "model")
  ))
}

one_table_remedy <- paste(
  "It must compare two sets of objects.",
  "If it takes one table, call it yourself, and give `dsom()` the dist."
)

as_block <- function(block, rows, columns) {
  # R picks the unit of each difference of times by its size, so blocks would disagree.
  if (inherits(block, "difftime")) {
    units(block) <- "days"
    block <- unclass(block)
  }
  if (is.data.frame(block) || inherits(block, "Matrix")) {
    block <- as.matrix(block)
  }
  # sapply() and `[` drop to a vector where there is one row or column.
  dropped <- is.null(dim(block)) && min(rows, columns) == 1 && length(block) == rows * columns
  if (!is.numeric(block) || !(dropped || identical(dim(block), c(rows, columns)))) {
    abort(
      "function", "`dissimilarity` must return ", with_article(rows, "x", columns),
      " numeric matrix for ", rows, " and ", columns, " objects, not ",
      describe(if (is.matrix(block)) unclass(block) else block), ".",
      remedy = "`dissimilarity(a, b)` needs a row for each of `a` and a column for each of `b`."
    )
  }
  attributes(block) <- list(dim = c(rows, columns))
  storage.mode(block) <- "double"
  block
}

# The option is how the fit's `threads` reach edit_dist(), here and on a worker.
object_block <- function(input, rows, columns) {
  before <- options(dsom.threads = input$threads)
  on.exit(options(before))
  compare_objects(
    input$dissimilarity, take_objects(input$objects, rows), take_objects(input$objects, columns),
    input$labels[rows], input$labels[columns]
  )
}

# The dissimilarities between the consecutive observations `rows` and all, as the matching dist has
# them: f(later, earlier) for each pair, since f may differ in its last bits the other way round.
object_rows <- function(input, rows) {
  first <- rows[1]
  onward <- object_block(input, first:input$n, rows)
  among <- onward[seq_along(rows), , drop = FALSE]
  among[upper.tri(among)] <- t(among)[upper.tri(among)]
  diag(among) <- 0
  onward[seq_along(rows), ] <- among
  cbind(if (first > 1) object_block(input, rows, seq_len(first - 1)), t(onward))
}

# A trial on a few objects, for what blocks below the diagonal cannot show: a similarity, asymmetry,
# and a function that scales by the objects it is given, as cluster::daisy() does.
check_function <- function(input) {
  if (identical(input$dissimilarity, edit_dist)) {
    return(invisible())
  }
  few <- unique(round(seq(1, input$n, length.out = 12)))
  labels <- input$labels[few]
  square <- object_block(input, few, few)
  lower <- matrix_triangle(square, TRUE)
  noise <- noise_level(lower)
  refuse <- function(class, problem, wrong, remedy) {
    if (any(wrong)) {
      found <- listing(name_cells(square, wrong, labels, labels), sum(wrong))
      abort(class, "`dissimilarity` ", problem, ": ", found, ".", remedy = remedy)
    }
  }
  differs <- function(a, b) abs(a - b) > noise + 1e-6 * pmax(a, b)
  refuse(
    if (all(diag(square) >= max(square) - noise)) "similarity" else "diagonal",
    "must give 0 between an object and itself", square > noise & row(square) == col(square),
    "If it is a similarity, convert it, for example with `1 - x`."
  )
  refuse(
    "asymmetry", "gives other values the other way round",
    differs(square, t(square)) & lower.tri(square), "Return the mean of the two directions."
  )
  if (length(few) > 4) {
    again <- square
    again[3:4, 1:2] <- object_block(input, few[3:4], few[1:2])
    refuse(
      "function", "gives a pair other values when it comes with other objects",
      differs(square, again),
      "Scale the data once, beforehand, and not within the function."
    )
  }
}
