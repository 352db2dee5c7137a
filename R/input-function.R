# The input (see input.R) of raw objects that a function of the user's compares.

check_is_function <- function(dissimilarity) {
  if (!is.null(dissimilarity) && !is.function(dissimilarity)) {
    abort_argument("dissimilarity", "a method's name, or a function of two sets", dissimilarity)
  }
}

function_input <- function(x, dissimilarity, name, tuning, training = NULL, weights = NULL) {
  if (takes_one_table(dissimilarity)) {
    abort(
      "function", the_argument("dissimilarity"), " is a function of one table.",
      remedy = one_table_remedy
    )
  }
  if (inherits(x, "otu_table")) {
    x <- samples_in_rows(x)
  }
  if (!is_set_of_objects(x)) {
    abort_argument(name, "a vector, a list, a matrix or a data frame", x)
  }
  if (is.null(training)) {
    doubt_data(x, dissimilarity)
  } else {
    x <- like_training(x, training, name)
  }
  input <- new_input(
    "function", observations_of(x, own_labels = TRUE), tuning,
    objects = x, dissimilarity = dissimilarity, schema = if (is.null(training)) learn_schema(x)
  )
  with_case_weights(input, weights)
}

is_set_of_objects <- function(x) {
  is_collection <- is.atomic(x) || is.list(x) || isS4(x)
  is_collection && !is.null(x) && length(dim(x)) <= 2
}

# f(a, b), as a checked matrix of doubles. The labels are needed only for an error.
compare_objects <- function(f, a, b, a_labels, b_labels) {
  block <- tryCatch(f(a, b), error = function(error) {
    abort(
      "function", the_argument("dissimilarity"), " failed on ", counted(NROW(a), "object"),
      " from ", quoted(a_labels[1]), " on, and ", number(NROW(b)), " from ", quoted(b_labels[1]),
      " on: ", conditionMessage(error)
    )
  })
  if (inherits(block, c("simil", "crosssimil"))) {
    abort(
      "similarity", the_argument("dissimilarity"), " returned similarities.",
      remedy = "Return their complement, as in `function(a, b) 1 - unclass(proxy::simil(a, b))`."
    )
  }
  if (inherits(block, "dist")) {
    abort(
      "function", the_argument("dissimilarity"), " returned a dist of one set.",
      remedy = one_table_remedy
    )
  }
  block <- as_block(block, NROW(a), NROW(b))
  check_block(block, phrase(the_argument("dissimilarity"), " returned"), a_labels, b_labels)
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
  "If it takes one table, give `dsom()` its dist, or use a name from `?dsom_dist`."
)

as_block <- function(block, rows, columns) {
  block <- plain_block(block)
  # sapply() and `[` drop to a vector where there is one row or column.
  dropped <- is.null(dim(block)) && min(rows, columns) == 1 && length(block) == rows * columns
  if (!is.numeric(block) || !(dropped || identical(dim(block), c(rows, columns)))) {
    abort(
      "function", the_argument("dissimilarity"), " must return ", with_article(rows, "x", columns),
      " numeric matrix for ", rows, " and ", columns, " objects, not ",
      describe(if (is.matrix(block)) unclass(block) else block), ".",
      remedy = "`dissimilarity(a, b)` needs a row for each of `a` and a column for each of `b`."
    )
  }
  attributes(block) <- list(dim = c(rows, columns))
  storage.mode(block) <- "double"
  block
}

plain_block <- function(block) {
  # R picks the unit of each difference of times by its size, so blocks would disagree.
  if (inherits(block, "difftime")) {
    units(block) <- "days"
    return(unclass(block))
  }
  if (inherits(block, c("data.frame", "Matrix")) || is_triplet_matrix(block)) {
    return(as.matrix(block))
  }
  block
}

# The dissimilarities between the consecutive observations `rows` and all, as the matching dist has
# them: f(later, earlier) for each pair, since f may differ in its last bits the other way round.
object_rows <- function(input, rows) {
  first <- rows[1]
  onward <- input_block(input, first:input$n, rows)
  among <- onward[seq_along(rows), , drop = FALSE]
  among[upper.tri(among)] <- t(among)[upper.tri(among)]
  diag(among) <- 0
  onward[seq_along(rows), ] <- among
  cbind(if (first > 1) input_block(input, rows, seq_len(first - 1)), t(onward))
}

# A trial on a few objects, for what blocks below the diagonal cannot show: a similarity, asymmetry,
# and a function that scales by the objects it is given, as cluster::daisy() does.
check_function <- function(input) {
  few <- unique(round(seq(1, input$n, length.out = 12)))
  labels <- input$labels[few]
  square <- input_block(input, few, few)
  lower <- matrix_triangle(square, TRUE)
  noise <- noise_level(lower)
  refuse <- function(class, problem, wrong, remedy) {
    if (any(wrong)) {
      problem <- phrase(the_argument("dissimilarity"), " ", problem)
      refuse_pairs(class, problem, square, wrong, labels, labels, remedy)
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
    again[3:4, 1:2] <- input_block(input, few[3:4], few[1:2])
    refuse(
      "function", "gives a pair other values when it comes with other objects",
      differs(square, again),
      "Scale the data once, beforehand, and not within the function."
    )
  }
}

# The values of a dist, from `block(rows, columns)`, a few columns at a time.
dist_by_blocks <- function(n, block, tuning) {
  values <- allocate(pair_count(n), n)
  parts <- chunks(n, n, most = 64)
  tick <- progress_bar(tuning, "Computing dissimilarities", length(parts))
  filled <- 0
  for (columns in parts) {
    strip <- block(columns[1]:n, columns)
    below <- strip[sequence(n - columns, from = (seq_along(columns) - 1) * (nrow(strip) + 1) + 2)]
    if (length(below) > 0) {
      values[(filled + 1):(filled + length(below))] <- below
    }
    filled <- filled + length(below)
    drop_used_blocks(n)
    tick()
  }
  values
}

function_kind <- function() {
  list(
    is_builtin = FALSE,
    is_stored = FALSE,
    may_be_expensive = TRUE,
    subset = function(input, observations) {
      input$objects <- take_objects(input$objects, observations)
      input
    },
    source = function(input, own) {
      list(block = block_reader(input), size = input$n, own = range(own))
    },
    cost = function(input) 1,
    is_worth_keeping = function(input, bytes) TRUE,
    values = function(input) {
      check_function(input)
      dist_by_blocks(input$n, block_reader(input), input$tuning)
    },
    distinct_count = function(input, enough) min(enough, distinct_object_count(input$objects)),
    for_workers = identity,
    between = function(a, b) {
      compare_objects(a$dissimilarity, a$objects, b$objects, a$labels, b$labels)
    },
    check = check_function,
    rows = object_rows
  )
}

# The function is not asked: its objects differ unless they are identical.
distinct_object_count <- function(objects) {
  if (isS4(objects)) NROW(objects) else NROW(unique(objects))
}
