# Installs dsom, maps the paper's word list, prints the summary and writes word-map.png.
# From the package's root: Rscript tools/demo.R
source("tools/install.R")
library(dsom)

set.seed(1)
fit <- dsom(scowl_words)
print(summary(fit))

png("word-map.png", width = 1800, height = 1380, res = 160)
plot(fit, main = "3,202 English words, by edit distance")
invisible(dev.off())
message("The map is in word-map.png.")
