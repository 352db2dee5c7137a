# The README's three pictures. Needs TraMineR, and pngquant on the PATH.
# From the package's root: Rscript data-raw/figures.R
library(dsom)
data(mvad, package = "TraMineR")
careers <- suppressMessages(TraMineR::seqdef(mvad[17:86]))

save_picture <- function(name, drawing) {
  path <- file.path("man", "figures", paste0(name, ".png"))
  png(path, width = 960, height = 740, res = 150)
  set.seed(1)
  force(drawing)
  dev.off()
  stopifnot(system2("pngquant", c("--force", "--ext", ".png", path)) == 0)
}

save_picture("handwriting", plot(dsom(handwriting, dissimilarity = "dtw"), data = handwriting))
save_picture("careers", plot(dsom(careers, c(6, 6)), data = careers))
save_picture("words", plot(dsom(scowl_words, c(7, 6))))
