# Names from *traits*. These have `columns` of numbers, and the words for a group that is `high`
# and, unless that says little, `low` in each. A word that depends on the group's own mean is a
# function of it. `worth` favours some. Where they `are_shares`, the largest difference counts, and
# otherwise the largest test value.

trait_namer <- function(traits, weighting) {
  values <- lapply(traits$columns, function(x) replace(as.double(x), !is.finite(x), NA))
  few <- spread_observations(length(weighting$counts), 1000)
  function(groups) {
    k <- nlevels(groups)
    index <- replace(as.integer(groups), is.na(groups), k + 1L)
    found <- lapply(values, profile_column, index, weighting, k)
    field <- function(name) matrix(vapply(found, `[[`, numeric(k), name), k)
    means <- field("value")
    scores <- if (isTRUE(traits$are_shares)) means - field("overall") else field("v_test")
    scores[!(abs(field("v_test")) >= 2) | is.na(field("v_test"))] <- 0
    scores <- t(t(scores) * if (is.null(traits$worth)) 1 else traits$worth)
    distinct_names(lapply(seq_len(k), function(group) {
      score <- scores[group, ]
      ranked <- utils::head(order(-abs(score))[seq_len(sum(score != 0))], 30)
      words <- vapply(ranked, FUN.VALUE = "", function(trait) {
        word <- (if (score[trait] > 0) traits$high else traits$low)[trait][[1]]
        as.character(c(if (is.function(word)) word(means[group, trait]) else word, NA)[1])
      })
      ranked <- ranked[!is.na(words)]
      kept <- if (isTRUE(traits$are_shares) || length(ranked) == 0) {
        seq_along(ranked)
      } else {
        without_near_copies(do.call(cbind, lapply(values[ranked], `[`, few)))
      }
      amounts <- vapply(
        ranked[kept], function(trait) trait_amount(traits, trait, means[group, trait]), ""
      )
      list(words = words[!is.na(words)][kept], amounts = amounts)
    }))
  }
}

trait_amount <- function(traits, trait, mean) {
  column <- traits$columns[[trait]]
  is_share <- isTRUE(traits$are_shares) || is.logical(column)
  if (is_share) percent(mean) else amount_text(like_amounts(mean, column))
}

# The first words of each group. Where groups share them, each adds the first that the others lack,
# or else its mean.
distinct_names <- function(found) {
  words <- lapply(found, `[[`, "words")
  firsts <- vapply(words, function(own) c(own, "")[1], "")
  names <- firsts
  for (group in which(nzchar(firsts) & firsts %in% firsts[duplicated(firsts)])) {
    others <- words[setdiff(which(firsts == firsts[group]), group)]
    own <- setdiff(words[[group]][-1], unlist(lapply(others, utils::head, 3)))
    names[group] <- if (length(own) > 0) {
      paste0(firsts[group], "; ", own[1])
    } else {
      paste0(firsts[group], " (", found[[group]]$amounts[1], ")")
    }
  }
  names
}

# A trend is called rising or falling only where the picture shows that.
series_traits <- function(series) {
  features <- series_features(series)
  kinds <- sub("^(level|trend|time of the peak).*", "\\1", names(features))
  subjects <- sub("^ of (.*)", "\\1 ", substring(names(features), nchar(kinds) + 1))
  span <- stats::median(vapply(attr(series, "own_times"), function(x) diff(range(x)), 0))
  words <- Map(kinds, subjects, f = function(kind, subject) {
    variable <- if (nzchar(subject)) {
      match(trimws(subject), series_variables(series))
    } else {
      1
    }
    spread <- stats::sd(unlist(lapply(series, function(x) x[, variable])), na.rm = TRUE)
    trend <- function(up, down) {
      function(slope) {
        paste0(
          subject,
          if (!isTRUE(abs(slope) * span > spread / 2)) "no trend" else if (slope > 0) up else down
        )
      }
    }
    switch(kind,
      level = as.list(paste0(subject, c("high", "low"))),
      trend = list(trend("rising", "falling slowly"), trend("rising slowly", "falling")),
      as.list(paste0(subject, c("late peak", "early peak")))
    )
  })
  list(
    columns = features, high = lapply(words, `[[`, 1), low = lapply(words, `[[`, 2),
    worth = c(level = 1.15, trend = 1, `time of the peak` = 0.85)[kinds]
  )
}

shares_traits <- function(shares) {
  list(columns = asplit(shares, 2), high = paste(colnames(shares), "high"), are_shares = TRUE)
}

table_traits <- function(columns) {
  parts <- Map(columns, names(columns), f = function(column, name) {
    if (!is.factor(column)) {
      words <- if (inherits(column, c("Date", "POSIXct"))) c("late", "early") else c("high", "low")
      return(list(list(column), paste(name, words[1]), paste(name, words[2])))
    }
    common <- utils::head(order(-tabulate(column, nlevels(column))), 30)
    flags <- lapply(common, function(level) as.integer(column) == level)
    list(flags, paste(name, "=", levels(column)[common]), rep(NA, length(common)))
  })
  joined <- function(k) unlist(lapply(unname(parts), `[[`, k), recursive = FALSE)
  list(columns = joined(1), high = joined(2), low = joined(3))
}
