# Names for groups, from the traits (form-traits.R) in which they stand out.

trait_namer <- function(traits, weighting) {
  values <- lapply(traits, function(trait) {
    replace(as.double(trait$values), !is.finite(trait$values), NA)
  })
  few <- lapply(values, `[`, spread_observations(length(weighting$counts), 1000))
  function(groups) {
    k <- nlevels(groups)
    index <- replace(as.integer(groups), is.na(groups), k + 1L)
    found <- lapply(values, profile_column, index, weighting, k)
    field <- function(name) matrix(vapply(found, `[[`, numeric(k), name), k)
    means <- field("value")
    tests <- field("v_test")
    scores <- trait_scores(traits, means - field("overall"), tests)
    described <- lapply(seq_len(k), function(group) {
      leading_words(traits, scores[group, ], means[group, ], few)
    })
    strengths <- apply(abs(tests), 1, max, 0, na.rm = TRUE)
    structure(distinct_names(described), strengths = strengths)
  }
}

# How much each group, in a row, stands out in each trait. It is 0 where that is not notable.
trait_scores <- function(traits, differences, tests) {
  scores <- if (traits[[1]]$is_share) differences else tests
  scores[is.na(tests) | abs(tests) < 2] <- 0
  t(t(scores) * vapply(traits, function(trait) trait$worth, 0))
}

most_leading_traits <- 30

# The `words` for one group, the strongest first, and its mean in the first, as an `amount`. `few`
# has some values of each trait, by which near copies are left out.
leading_words <- function(traits, scores, means, few) {
  ranked <- utils::head(order(-abs(scores)), min(sum(scores != 0), most_leading_traits))
  words <- lapply(ranked, function(k) {
    word <- if (scores[k] > 0) traits[[k]]$high else traits[[k]]$low
    if (is.function(word)) word(means[k]) else word
  })
  ranked <- ranked[lengths(words) > 0]
  if (length(ranked) == 0) {
    return(list(words = character(), amount = NULL))
  }
  words <- unlist(words, use.names = FALSE)
  first <- traits[[ranked[1]]]
  if (!first$is_share) {
    words <- words[without_near_copies(do.call(cbind, few[ranked]))]
  }
  list(words = words, amount = trait_amount(first, means[ranked[1]]))
}

trait_amount <- function(trait, mean) {
  is_share <- trait$is_share || is.logical(trait$values)
  if (is_share) percent(mean) else amount_text(like_amounts(mean, trait$values))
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
      paste0(firsts[group], " (", found[[group]]$amount, ")")
    }
  }
  names
}
