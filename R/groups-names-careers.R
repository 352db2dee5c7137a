# Names for groups of careers: what the chart of their states shows. That is the commonest state at
# each time, in order, and when the main change comes.

career_namer <- function(sequences, weighting) {
  names <- state_names(sequences)
  codes <- unlist(sequences, use.names = FALSE)
  of <- rep(seq_along(sequences), lengths(sequences))
  longest <- max(lengths(sequences))
  cells <- sequence(lengths(sequences)) + longest * (codes - 1L)
  function(groups) {
    charts <- lapply(split(seq_along(codes), groups[of]), function(own) {
      matrix(sums_by(weighting$counts[of[own]], cells[own], longest * length(names)), longest)
    })
    paths <- lapply(unname(charts), usual_path)
    found <- vapply(seq_along(paths), FUN.VALUE = "", function(group) {
      path_name(paths[[group]], paths[-group], names, attr(sequences, "times"))
    })
    tell_apart(found, charts, names)
  }
}

# The `states` that are commonest in turn, with their `starts` and `lengths`, for as long as half of
# the careers last. A state that leads only briefly is left out, as are the shortest beyond three.
usual_path <- function(chart) {
  going <- rowSums(chart)
  chart <- chart[going > 0 & going >= going[1] / 2, , drop = FALSE]
  runs <- rle(max.col(chart, "first"))
  starts <- cumsum(runs$lengths) - runs$lengths + 1
  leads <- apply(proportions(chart, 1), 1, max)
  has_majority <- tapply(leads, rep(seq_along(starts), runs$lengths), max) > 0.5
  kept <- which(
    runs$lengths >= pmin(ifelse(has_majority, 0.05, 0.15) * nrow(chart), max(runs$lengths, 0))
  )
  kept <- sort(kept[utils::head(order(-runs$lengths[kept] * (1 + 9 * (kept == 1))), 3)])
  kept <- kept[c(TRUE, diff(runs$values[kept]) != 0)[seq_along(kept)]]
  list(
    states = runs$values[kept], starts = starts[kept], lengths = runs$lengths[kept],
    is_mixed = mean(leads) < 0.45
  )
}

# The main change is to the longest of the later states. It is early or late only if it comes
# before, or after, that of all `others` that make it.
path_name <- function(path, others, names, times) {
  words <- names[path$states]
  if (length(words) < 2) {
    return(
      paste(
        c(if (length(words) > 0) if (path$is_mixed) "mixed, often" else "mostly", words),
        collapse = " "
      )
    )
  }
  main <- 1 + which.max(path$lengths[-1])
  start <- path$starts[main]
  theirs <- unlist(lapply(others, \(other) other$starts[-1][other$states[-1] == path$states[main]]))
  against <- if (length(theirs) > 0) c("early", "late")[c(all(start < theirs), all(start > theirs))]
  numbers <- times_as_numbers(times)
  when <- if (is.null(times)) {
    paste("step", start)
  } else {
    if (is.null(numbers)) times[start] else amount_text(numbers[start], 4)
  }
  words[main] <- paste(c(words[main], against, paste0("(", when, ")")), collapse = " ")
  paste(words, collapse = ", then ")
}

# Groups of one name add the state that they have most of beyond the others, or their length.
tell_apart <- function(found, charts, names) {
  spent <- vapply(charts, function(chart) proportions(colSums(chart)), numeric(length(names)))
  lengths <- vapply(charts, function(chart) sum(chart) / sum(chart[1, ]), 0)
  vapply(seq_along(found), FUN.VALUE = "", function(group) {
    alike <- setdiff(which(found == found[group] & nzchar(found)), group)
    if (length(alike) == 0) {
      return(found[group])
    }
    shares <- matrix(spent, length(names))
    excess <- shares[, group] - apply(shares[, alike, drop = FALSE], 1, max)
    if (max(excess) > 0.03) {
      paste0(found[group], "; more ", names[which.max(excess)])
    } else {
      paste0(found[group], "; about ", counted(round(lengths[group]), "step"))
    }
  })
}
