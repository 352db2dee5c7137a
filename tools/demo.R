# Installs dsom, maps the paper's word list, and prints the summary. It writes a picture and a page
# of that map, word-map.png and word-map.html, and the same of the handwriting.
# From the package's root: Rscript tools/demo.R
source("tools/install.R")
install_missing(requirements("Suggests")["jsonlite"])
library(dsom)

set.seed(1)
fit <- dsom(scowl_words)
print(summary(fit))

title <- "3,202 English words, by edit distance"
png("word-map.png", width = 2100, height = 1610, res = 160)
plot(fit, main = title)
invisible(dev.off())

ending <- sub(".*(ing|ed|ly|ion)$|.*", "\\1", scowl_words)
about <- data.frame(letters = nchar(scowl_words), ending = ifelse(ending == "", "other", ending))
dsom_explorer(fit, about, main = title, file = "word-map.html")

title <- "100 handwritten letters, by time warping"
fit <- dsom(handwriting, dissimilarity = "dtw")
png("handwriting-map.png", width = 1500, height = 1150, res = 160)
plot(fit, data = handwriting, main = title)
invisible(dev.off())

about <- data.frame(letter = substr(names(handwriting), 1, 1), steps = sapply(handwriting, nrow))
dsom_explorer(fit, about, objects = handwriting, main = title, file = "handwriting-map.html")
message(
  "The maps are in word-map.png and handwriting-map.png.\n",
  "Open word-map.html or handwriting-map.html in a browser to explore them."
)
