# "om", optimal matching, on the sequences of data-states.R. The metric learns its `states`, a
# `table` of the costs between them unless all are equal, and the cost of any `other` substitution.

matching_entry <- function() {
  list(
    options = list(costs = new_option(2, check_costs), indel = new_option(NULL, check_positive)),
    objects = as_states, any_length = TRUE, form = "states", learn = learn_costs,
    keep = keep_costs, encode = encode_states,
    facts = function(input) list(totals = as.double(lengths(input$encoded))),
    schema = function(x) {
      attributes(x)[intersect(
        c("states", "times", "step"),
        names(attributes(x))
      )]
    }
  )
}

check_costs <- function(x, name) {
  if (inherits(x, c("data.frame", "dist"))) {
    x <- as.matrix(x)
  }
  if (is.matrix(x) && is.numeric(x) && nrow(x) == ncol(x)) {
    return(check_cost_matrix(x, name))
  }
  if (!identical(x, "transitions") && !(is_number(x) && x > 0)) {
    abort_argument(
      name, "a positive number, a square matrix or \"transitions\"", x,
      remedy = if (is.list(x)) "Of what `TraMineR::seqcost()` gives, pass its `sm`."
    )
  }
  x
}

check_cost_matrix <- function(x, name) {
  # TraMineR has ended the names of states with an arrow.
  rows <- if (!is.null(rownames(x))) sub("->$", "", rownames(x))
  columns <- if (!is.null(colnames(x))) sub("->$", "", colnames(x))
  states <- clean_labels(if (is.null(rows)) columns else rows)
  index <- if (!is.null(columns)) match_labels(states, clean_labels(columns)) else seq_len(ncol(x))
  if (anyNA(index) || anyDuplicated(states)) {
    abort(
      "labels", "`", name, "` must have one row and one column for each state, but not so for ",
      listing(quoted(unique(states[is.na(index) | duplicated(states)]))), "."
    )
  }
  x <- matrix(as.double(x[, index]), nrow(x), dimnames = list(states, states))
  shown <- labels_or_numbers(states, nrow(x))
  refuse <- function(class, problem, wrong) {
    if (any(wrong)) {
      found <- listing(cells_text(first_cells(x, wrong, shown, shown)), sum(wrong))
      abort(class, "`", name, "` must ", problem, ", but ", found, ".")
    }
  }
  refuse("missing", "have no missing values", is.na(x))
  refuse("infinite", "be finite", is.infinite(x))
  refuse("negative", "not be negative", x < 0)
  refuse("diagonal", "be 0 between a state and itself", x != 0 & row(x) == col(x))
  refuse("asymmetry", "be symmetric", abs(x - t(x)) > 1e-9 * max(x))
  pmin(x, t(x))
}

learn_costs <- function(metric, input) {
  costs <- metric$costs
  table <- if (is.matrix(costs)) {
    name_costs(costs, input$objects)
  } else if (identical(costs, "transitions")) {
    transition_costs(input$objects, input$learning_weights)
  }
  largest <- if (is.numeric(costs)) max(costs, 0) else 2
  if (is.null(metric$indel) && largest > 2) {
    warn(
      "options", "`costs` reach ", number(largest),
      ", but `indel` is 1 by default. A deletion and an ",
      "insertion then replace any state for 2, so higher costs do not count.",
      remedy = paste0(
        "TraMineR takes half the largest cost: ", method_call(metric, indel = largest / 2), "."
      )
    )
  }
  metric$indel <- c(metric$indel, 1)[1]
  c(metric, list(
    states = if (is.null(table)) attr(input$objects, "states") else rownames(table),
    table = if (is.null(table)) matrix(0, 0, 0) else unname(table),
    other = if (is.null(table)) as.double(costs) else 2
  ))
}

# Costs from transitions stay, unless there is a state that they do not know.
keep_costs <- function(metric, earlier, input) {
  if (!identical(metric$costs, "transitions")) {
    return(metric)
  }
  unknown <- setdiff(metric$states, earlier$states)
  if (length(unknown) > 0) {
    found <- listing(quoted(unknown))
    inform("choice", "The earlier fit lacked the state ", found, ", so the costs are learnt again.")
    return(metric)
  }
  replace(metric, c("states", "table"), earlier[c("states", "table")])
}

# TraMineR calls the missing state "*", and takes a matrix without names in the alphabet's order.
name_costs <- function(costs, sequences) {
  states <- attr(sequences, "states")
  names <- rownames(costs)
  if (is.null(names)) {
    if (is.null(attr(sequences, "long_names")) || !nrow(costs) %in% (sum(!is.na(states)) + 0:1)) {
      abort(
        "labels", "`costs` has no names, so it is not clear which row is which state.",
        remedy = paste0("Name its rows and columns: ", listing(quoted(states), most = 8), ".")
      )
    }
    names <- c(states[!is.na(states)], NA)[seq_len(nrow(costs))]
  }
  missing <- setdiff(c("*", "NA", attr(sequences, "missing_symbol")), states)
  `rownames<-`(costs, replace(names, names %in% missing, NA))
}

# 2, less the rate at which each of two states follows the other. "Missing" is 2 from all.
transition_costs <- function(sequences, weights) {
  states <- attr(sequences, "states")
  size <- length(states)
  if (size > limits$states) {
    abort(
      "limit", the_data(), " has ", counted(size, "state"),
      ", but the limit for costs from transitions is ", number(limits$states), ".",
      remedy = "Merge rare states, or use one cost for all."
    )
  }
  codes <- unlist(sequences, use.names = FALSE)
  later <- which(sequence(lengths(sequences)) > 1)
  weights <- if (is.null(weights)) {
    rep(1, length(later))
  } else {
    rep(weights, lengths(sequences))[later]
  }
  counts <- matrix(
    sums_by(weights, codes[later - 1] + size * (codes[later] - 1L), size^2), size
  )
  rates <- counts / pmax(row_totals(counts), .Machine$double.xmin)
  costs <- 2 - (rates + t(rates))
  costs[is.na(states), ] <- costs[, is.na(states)] <- 2
  diag(costs) <- 0
  `rownames<-`(costs, states)
}

# A state that the metric lacks gets a number beyond its table.
encode_states <- function(metric, input, name) {
  sequences <- input$objects
  states <- attr(sequences, "states")
  numbers <- match(states, union(metric$states, states))
  sequences <- keeping(unclass(sequences), NULL)
  if (max(numbers, 0) > length(metric$states)) {
    unseen <- setdiff(states[unique(unlist(sequences))], metric$states)
    report_unseen_states(unseen, metric, name)
  }
  if (identical(numbers, seq_along(states))) sequences else lapply(sequences, \(x) numbers[x])
}

report_unseen_states <- function(unseen, metric, name) {
  if (length(unseen) == 0) {
    return(invisible())
  }
  found <- listing(ifelse(is.na(unseen), "missing values (\"*\")", quoted(unseen)))
  if (is.matrix(metric$costs)) {
    abort(
      "labels", "`costs` lacks states that `", name, "` has: ", found, ".",
      remedy = "Give it a row and a column for each."
    )
  }
  inform(
    "levels", "`", name, "` has states that the training data did not have: ", found,
    ". Putting one in place of another costs ", number(metric$other), "."
  )
}
