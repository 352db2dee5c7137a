#' @section Matching observations:
#' One rule holds for all that is given for each observation: `weights`, `values`,
#' `data`, and the data of a fit. The labels of a vector are its names. Those of a
#' table are its row names, or else a column that holds the observations' labels.
#'
#' * If both sides have labels and all match, they go by label.
#' * If most match, that is an error, which names the strays.
#' * If none match, or one side has no labels, they go by position. A warning says
#'   so if a few match, or if row numbers show that one side was sorted.
#'
#' @section Options:
#' None of these changes a map.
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
#' @section Conditions:
#' Every error inherits from `dsom_error`, and from one of these:
#'
#' | class | cause |
#' |---|---|
#' | `dsom_error_argument` | an argument of the wrong type or value |
#' | `dsom_error_grid` | a grid that is not valid, or has more units than observations |
#' | `dsom_error_limit` | a grid or a count past a stated limit |
#' | `dsom_error_input` | dissimilarities of a shape or type that cannot be read |
#' | `dsom_error_file` | a file that is absent, damaged or ambiguous |
#' | `dsom_error_labels` | labels that do not match |
#' | `dsom_error_missing`, `dsom_error_infinite`, `dsom_error_negative` | such values |
#' | `dsom_error_similarity`, `dsom_error_diagonal`, `dsom_error_asymmetry` | such a matrix |
#' | `dsom_error_features`, `dsom_error_text` | a table of features, or of text |
#' | `dsom_error_pairs` | a table with absent or conflicting pairs |
#' | `dsom_error_function` | a `dissimilarity` that fails or returns the wrong shape |
#' | `dsom_error_package` | a suggested package that is not installed |
#' | `dsom_error_memory` | too little memory |
#' | `dsom_error_cluster` | a worker that died or lacks the package |
#' | `dsom_error_damaged` | a fit or grid that was altered |
#'
#' Every warning inherits from `dsom_warning`, and from one of these:
#'
#' | class | cause |
#' |---|---|
#' | `dsom_warning_similarity`, `dsom_warning_adjacency` | `x` is probably such a matrix |
#' | `dsom_warning_features` | `newdata` is probably features, and not dissimilarities |
#' | `dsom_warning_labels` | labels cast doubt on a match by position |
#' | `dsom_warning_encoding` | text that was read as Windows-1252, and may not be |
#' | `dsom_warning_collapse` | a given `radius` left a few units with all observations |
#' | `dsom_warning_quantum` | a few huge dissimilarities make the rounding coarse |
#'
#' Messages inherit from `dsom_message`. `dsom_message_sample` says that a fit is
#' approximate, `dsom_message_estimate` that measures are, and `dsom_message_choice`
#' which sheet, column or scale was taken, where there was a choice.
#'
#' @aliases dsom-package NULL
#' @keywords internal
#' @importFrom Rcpp evalCpp
#' @useDynLib dsom, .registration = TRUE
"_PACKAGE"
