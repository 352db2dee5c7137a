# Installs dsom, maps the paper's word list, prints the summary and writes word-map.png and
# word-map.html.
# From the package's root: Rscript tools/demo.R
source("tools/install.R")
install_missing(requirements("Suggests")["jsonlite"])
library(dsom)

set.seed(1)
fit <- dsom(scowl_words)
print(summary(fit))

title <- "3,202 English words, by edit distance"
png("word-map.png", width = 1800, height = 1380, res = 160)
plot(fit, main = title)
invisible(dev.off())

ending <- sub(".*(ing|ed|ly|ion)$|.*", "\\1", scowl_words)
about <- data.frame(letters = nchar(scowl_words), ending = ifelse(ending == "", "other", ending))
dsom_explorer(fit, about, main = title, file = "word-map.html")
message("The map is in word-map.png. Open word-map.html in a browser to explore it.")
