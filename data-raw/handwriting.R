# Makes data/handwriting.rda from the 100 letters that dtwclust carries. See ?handwriting for their
# source and licence. From the package's root: Rscript data-raw/handwriting.R
carried <- new.env()
data("uciCT", package = "dtwclust", envir = carried)

# The sums of the pen's velocities are its place. Before the stroke they are 0. After it, their last
# values are repeated for a while, which would add a straight tail.
handwriting <- lapply(carried$CharTrajMV, function(series) {
  velocities <- series[, c("VelX", "VelY")]
  velocities <- velocities[rowSums(velocities != 0) > 0, ]
  changing <- which(rowSums(abs(diff(velocities))) > 0.002)
  places <- apply(velocities[seq_len(max(changing) + 1), ], 2, cumsum)
  middle <- colMeans(apply(places, 2, range))
  matrix(round(sweep(places, 2, middle), 2), ncol = 2, dimnames = list(NULL, c("x", "y")))
})
names(handwriting) <- tolower(sub(".V", "", names(handwriting), fixed = TRUE))
save(handwriting, file = "data/handwriting.rda", compress = "xz", version = 2)
