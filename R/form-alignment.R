# The form "alignment": sequences of DNA or protein that have one length.

are_aligned <- function(x, fit) {
  !is.null(alphabet_of(x)) && length(unique(nchar(x))) == 1
}

most_sites <- 50

# The letter at each of the sites that vary most. One that is not certain is a missing value.
#' @export
form_features.alignment_form <- function(data) {
  sequences <- ordered_objects(data)
  alphabet <- alphabets[[alphabet_of(sequences)]]
  letters_at <- function(site, x) factor(substr(x, site, site), alphabet)
  few <- unclass(sequences)[spread_observations(length(sequences), 1000)]
  codes <- matrix(match(unlist(strsplit(few, "")), alphabet), ncol = length(few))
  variation <- apply(codes, 1, function(site) sum(tabulate(site)) - max(tabulate(site)))
  sites <- utils::head(order(-variation), min(most_sites, max(sum(variation > 0), 1)))
  if (sum(variation > 0) > most_sites) {
    inform("left_out", "Only the ", most_sites, " sites that vary most are used.")
  }
  lapply(sort(sites), function(site) {
    values <- droplevels(letters_at(site, as.vector(sequences)))
    new_feature(values, paste("site", site), column = site)
  })
}

# A letter is drawn in one colour, at whichever site.
#' @export
form_objects.alignment_form <- function(data) {
  structure(NextMethod(), alphabet = alphabets[[alphabet_of(data$x)]])
}
