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
