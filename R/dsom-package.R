#' @section Where to look:
#' | To | see |
#' |---|---|
#' | start, in ten minutes | `vignette("dsom")` |
#' | come from kohonen, SOMbrero, `pam()` or UMAP | [dsom-peers] |
#' | fit a map | [dsom()] |
#' | give it data, and know how rows are matched | [dsom-data] |
#' | know how it is trained | [dsom-training] |
#' | map large data | [dsom-large] |
#' | draw it | [plot.dsom()], [dsom-glyphs], [dsom_explorer()] |
#' | judge it | [summary.dsom()] |
#' | group its units, and chart the groups | [superclusters()], [plot.dsom_superclusters()] |
#' | place new data, or carry the map on | [predict.dsom()], [dsom-again] |
#' | open a saved fit | [dsom-saved] |
#' | set threads and memory | [dsom-options] |
#' | catch errors and warnings | [dsom-conditions] |
#'
#' @aliases dsom-package NULL
#' @keywords internal
#' @importFrom Rcpp evalCpp
#' @useDynLib dsom, .registration = TRUE
"_PACKAGE"

#' Options
#'
#' `options(dsom.threads = 8)` lets dsom use eight threads. None of the options changes a map.
#'
#' * `dsom.threads`: the default number of threads, 2.
#' * `dsom.instruction_set`: `"baseline"`, `"avx2"` or `"avx512"`, for the vector
#'   kernels. The default is the widest that the processor has.
#' * `dsom.copy_limit`: a fit with a wide radius or restarts makes one working copy of
#'   stored dissimilarities if it
#'   takes fewer bytes than this, 512e6 by default. Larger input is read in place.
#' * `dsom.memory_limit`: the bytes that computed dissimilarities may take in one
#'   process. The default is the free memory, within the limits that a container,
#'   Slurm, systemd or `ulimit` sets, where the system tells them.
#'
#' @name dsom-options
NULL
