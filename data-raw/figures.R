# The README's pictures. Needs TraMineR, and pngquant on the PATH.
# From the package's root: Rscript data-raw/figures.R
library(dsom)
data(mvad, package = "TraMineR")
careers <- suppressMessages(TraMineR::seqdef(mvad[17:86]))

save_picture <- function(name, drawing, height = 740, width = 960) {
  path <- file.path("man", "figures", paste0(name, ".png"))
  png(path, width = width, height = height, res = 150)
  set.seed(1)
  force(drawing)
  dev.off()
  stopifnot(system2("pngquant", c("--force", "--ext", ".png", path)) == 0)
}

states <- dist(scale(state.x77))
region <- state.region
save_picture("states", plot(dsom(states, c(4, 3)), values = region), 780, 1200)
save_picture("handwriting", plot(dsom(handwriting, dissimilarity = "dtw"), data = handwriting))
save_picture("careers", plot(dsom(careers, c(6, 6)), data = careers))
save_picture("words", plot(dsom(scowl_words, c(7, 6))))
