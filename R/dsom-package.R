#' @section Tables and columns:
#' A table is a data frame of any class, a matrix, a two-way `table()`, a `Matrix`, a
#' Bioconductor `DataFrame`, or a phyloseq object or its `otu_table`, whose observations are
#' its samples. The geometry of an sf table is left out, with a message.
#'
#' A column means the same wherever it is given: in `x`, `newdata`, `weights`, `values`,
#' `labels` or `data`.
#'
#' | column | is taken as |
#' |---|---|
#' | numbers, bit64's `integer64`, numbers with `units` | numbers |
#' | dates, times and durations | amounts, whose means are of the same type |
#' | factors, strings and logicals | classes; `NA` is one too after `addNA()` |
#' | haven's labelled types | their codes, without those that are declared missing |
#' | another class | the numbers or text that it stores, if it says so; otherwise an error |
#'
#' A column that seems to be an id, a row number or a time gets a warning if it counts as data. So
#' does a long table, which [dsom_series()] turns into series or careers.
#'
#' Labelled codes that are taken as numbers get a message. Use `haven::as_factor()` if
#' they are classes.
#'
#' @section Matching observations:
#' One rule holds for all that is given for each observation: `weights`, `values`,
#' `data`, and the data of a fit. The labels of a vector are its names. Those of a
#' table are its row names, or else a column that holds the observations' labels, such as the
#' `id` of [dsom_series()].
#'
#' * If both sides have labels and all match, they go by label.
#' * If most match, that is an error, which lists the labels that do not.
#' * If none match, or one side has no labels, they go by position. A warning says
#'   so if a few match, if all nearly do, or if row numbers show that one side was sorted. The
#'   numbers that a fit gives to observations without labels are not labels, and match nothing.
#' * Labels that count from 1 to N, as those of a `dist` may, match names that are the same numbers
#'   in another order. They do not match a data frame's own row numbers.
#'
#' Labels also match after `make.names()`, as a reader of files may spell them. That holds
#' for the labels in `init` and `candidates` too.
#'
#' Where a function asks for the data that made the map, it compares them with the
#' dissimilarities that the fit keeps, for up to 20,000 observations. Other data are
#' refused. Dissimilarities that were only rounded pass.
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
#' | `dsom_error_quote` | a quote that never closes; it is also a `dsom_error_file` |
#' | `dsom_error_labels` | labels that do not match |
#' | `dsom_error_data` | data that did not make the map |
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
#' | `dsom_warning_features` | `newdata` seem to be features, and not dissimilarities |
#' | `dsom_warning_not_data` | an id, a row number or a time counts as data; or a long table |
#' | `dsom_warning_options` | an option of a dissimilarity that does not suit the data |
#' | `dsom_warning_labels` | labels cast doubt on a match by position |
#' | `dsom_warning_columns` | counts in columns that the training data lacked |
#' | `dsom_warning_outside` | most of `newdata` lie far outside the training data |
#' | `dsom_warning_range` | a new value in a column that never varied |
#' | `dsom_warning_class` | new objects that cannot take the class of the training data |
#' | `dsom_warning_classes` | more classes to predict than a map has units |
#' | `dsom_warning_states` | states that seem to be written with separators or durations |
#' | `dsom_warning_steps` | careers that are mostly missing, or series that lose their times |
#' | `dsom_warning_supervised` | a layer of the map holds the classes that are predicted |
#' | `dsom_warning_precision` | whole numbers that a double cannot tell apart |
#' | `dsom_warning_encoding` | text that was read as Windows-1252, and may not be |
#' | `dsom_warning_collapse` | a given `radius` left a few units with all observations |
#' | `dsom_warning_quantum` | a few huge dissimilarities make the rounding coarse |
#'
#' Every message inherits from `dsom_message`, and from one of these:
#'
#' | class | says |
#' |---|---|
#' | `dsom_message_sample`, `dsom_message_estimate` | that a fit, or a measure, is approximate |
#' | `dsom_message_choice` | which sheet, column or scale was taken, where there was a choice |
#' | `dsom_message_candidates`, `dsom_message_missing` | what was done about missing values |
#' | `dsom_message_left_out` | what a figure or a table has no room for |
#' | `dsom_message_strangers` | which observations have nothing in common with any prototype |
#' | `dsom_message_earlier` | how many observations moved when a map was carried on |
#' | `dsom_message_heirs` | which earlier groups have no clear heir |
#' | `dsom_message_radius` | that the default `radius` moves given prototypes far |
#' | `dsom_message_links` | that groups follow other links than those between neighbours |
#' | `dsom_message_levels` | that new data have levels that the training data lacked |
#'
#' Each of them has these fields, so code need never read a message. One that does not apply is
#' `NULL`.
#'
#' | field | holds |
#' |---|---|
#' | `problem` | what was found, as one string |
#' | `remedy` | what to do about it, with a string for each line |
#' | `argument` | the name of the argument that the problem is about, where that is known |
#' | `layer` | the name of the layer, under [dsom_layers()] |
#' | `file` | the path of the file that was being read, or the description of a connection |
#' | `line` | the line of the fault in that file, or the lines of the first of `pairs` |
#' | `labels` | the labels of the observations at fault, also those that the text leaves out |
#' | `pairs` | the labels of up to three pairs at fault, as a matrix with columns `from` and `to` |
#' | `worker` | the numbers of the workers of `cluster` that failed |
#'
#' ```r
#' error <- tryCatch(read_dissimilarity("towns.csv"), dsom_error = identity)
#' error$line
#' ```
#'
#' The wording of `problem` and `remedy` may change between releases. Other fields are private.
#'
#' @aliases dsom-package NULL
#' @keywords internal
#' @importFrom Rcpp evalCpp
#' @useDynLib dsom, .registration = TRUE
"_PACKAGE"
