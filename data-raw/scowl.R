# Rebuilds the paper's word lists, and their notice, from Debian's `scowl` package.
# Needs SnowballC. From the package's root: Rscript data-raw/scowl.R

common <- readLines("/usr/share/dict/scowl/english-words.10", encoding = "UTF-8")
common <- common[!grepl("'", common, fixed = TRUE)]

# The paper does not say how it told a plural. Here it is a regular plural of another listed word,
# which takes verbs in the third person too.
is_plural <- function(ending, singular) {
  grepl(ending, common) & sub(ending, singular, common) %in% common
}
plural <- is_plural("s$", "") | is_plural("es$", "") | is_plural("ies$", "y")

scowl_words <- sort(common[!plural], method = "radix")
scowl_stems <- sort(unique(SnowballC::wordStem(scowl_words, "porter")), method = "radix")

save(scowl_words, file = "data/scowl_words.rda", compress = "xz", version = 2)
save(scowl_stems, file = "data/scowl_stems.rda", compress = "xz", version = 2)

notice <- readLines("/usr/share/doc/scowl/copyright", encoding = "UTF-8")
writeLines(
  c(
    "The data sets scowl_words and scowl_stems derive from level 10 of SCOWL (Spell Checker",
    "Oriented Word Lists). SCOWL's notice follows.",
    "",
    notice[grep("^The collective work is Copyright", notice):length(notice)]
  ),
  "inst/COPYRIGHTS"
)
