#' Common English words, and their stems
#'
#' The real data of Conan-Guez, Rossi and El Golli (2006), rebuilt from the
#' 2020.12.07 edition of SCOWL. `scowl_words` is its smallest list
#' (`english-words.10`) without possessives and regular plurals. `scowl_stems`
#' holds their distinct stems by Porter's algorithm. The paper, with an older
#' edition, had 3,200 words and 2,277 stems.
#'
#' @format Character vectors of 3,202 words and 2,224 stems.
#' @source SCOWL (Spell Checker Oriented Word Lists), by Kevin Atkinson. Its
#'   notice is in `system.file("COPYRIGHTS", package = "dsom")`.
#' @examples
#' head(scowl_words)
#' head(scowl_stems)
"scowl_words"

#' @rdname scowl_words
#' @format NULL
"scowl_stems"

#' Handwritten letters
#'
#' Five examples each of the 20 small letters that are written in one stroke, from one writer on a
#' tablet. These are the 100 that the dtwclust package carries as `uciCT`.
#'
#' The source has the pen's velocity, 200 times a second. Here the rests before and after the
#' stroke are cut off, the velocities are summed to places, and each letter is centred and rounded
#' to two decimals. The pen's force is left out.
#'
#' @format A list of 100 matrices, named by their letter and a number. Each has a row for each time,
#'   and the columns `x` and `y`.
#' @source Williams, B. (2006). Character Trajectories. UCI Machine Learning Repository.
#'   \doi{10.24432/C58G7V}. Licensed under Creative Commons Attribution 4.0 International.
#' @examples
#' plot(handwriting$g1, type = "l", asp = 1)
#'
#' set.seed(1)
#' fit <- dsom(handwriting, dissimilarity = "dtw")
#' plot(fit, "objects", data = handwriting)
"handwriting"
