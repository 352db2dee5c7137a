# What the columns of a wide table of numbers are: unordered, or the times of a series.

# More columns than this cannot each have a bar.
most_bars <- 40

is_wide <- function(x) {
  ncol(x) > most_bars
}

has_series_columns <- function(x) {
  are_time_names(colnames(x)) || are_adjacent_alike(x)
}

time_words <- paste0(
  "^(x|t|d|w|m|y|h|s|ms|nm|wl|time|sec(ond)?|min(ute)?|hour|day|week|wk|month|year|yr|age|lag)?s?$"
)

# Rising dates or numbers, such as "X1990" or "week_12". In "gene12" the number only counts.
are_time_names <- function(names) {
  if (are_invented(names) || are_numbered(names) || is.null(times_as_numbers(names))) {
    return(FALSE)
  }
  grepl(time_words, tolower(gsub("[^[:alpha:]]", "", names[1])))
}

# Adjacent columns of a series differ by at most this share of what distant ones do, in squares.
# Unordered columns give about 1.
most_adjacent_difference <- 0.4

# Whether adjacent columns are far more alike than distant ones, as in spectra.
are_adjacent_alike <- function(x) {
  rows <- as.matrix(x[spread_observations(nrow(x), 200), , drop = FALSE])
  scores <- scale(rows)
  difference <- function(lag) {
    later <- scores[, -seq_len(lag), drop = FALSE]
    mean((later - scores[, seq_len(ncol(later)), drop = FALSE])^2, na.rm = TRUE)
  }
  distant <- mean(vapply(round(ncol(x) * c(0.2, 0.33, 0.5)), difference, 0))
  isTRUE(difference(1) < most_adjacent_difference * distant)
}
