#' Errors, warnings and messages
#'
#' `tryCatch(dsom(x), dsom_error = identity)` catches any error of dsom. Each condition has a class
#' for its cause, and fields that your code can read.
#'
#' @section Errors:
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
#' @section Warnings:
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
#' @section Messages:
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
#' @section Fields:
#' Every condition has these fields. One that does not apply is `NULL`.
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
#' @name dsom-conditions
NULL
