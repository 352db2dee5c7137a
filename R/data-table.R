# What a table is. Whatever has a row for each observation becomes a data frame, a matrix of base R
# or a sparse dgCMatrix here.

# The first entry that `is(x)` counts, and `plain(x, name)` converts it.
table_types <- function() {
  list(
    phyloseq = list(
      is = of_class(c("phyloseq", "otu_table")),
      plain = function(x, name) methods::as(samples_in_rows(x), "matrix")
    ),
    data_frame = list(is = is.data.frame, plain = flat_columns),
    sparse = list(is = of_class("sparseMatrix"), plain = function(x, name) as_sparse(x)),
    triplets = list(is = is_triplet_matrix, plain = triplets_as_sparse),
    bioconductor = list(is = of_class("DataFrame"), plain = plain_data_frame),
    matrix = list(is = function(x) has_rows(x) && !inherits(x, "dist"), plain = plain_matrix)
  )
}

table_type <- function(x) {
  load_class(x)
  Find(function(type) type$is(x), table_types())
}

# What is no table is left as it is.
as_table <- function(x, name) {
  type <- table_type(x)
  if (is.null(type)) x else type$plain(x, name)
}

is_table <- function(x) {
  !is.null(table_type(x))
}

# The observations of a microbiome study are its samples, however the table is turned.
samples_in_rows <- function(x) {
  counts <- phyloseq::otu_table(x)
  if (phyloseq::taxa_are_rows(counts)) phyloseq::t(counts) else counts
}

as_sparse <- function(x) {
  methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix")
}

# The sparse tables of slam, and so those of tm.
is_triplet_matrix <- function(x) {
  inherits(x, "simple_triplet_matrix")
}

triplets_as_sparse <- function(x, name) {
  need_package("Matrix", "A sparse table")
  if (!is.numeric(x$v) && !is.logical(x$v)) {
    abort_argument(name, "a sparse table of numbers", x)
  }
  names <- unname(x$dimnames) %||% list(NULL, NULL)
  Matrix::sparseMatrix(x$i, x$j, x = as.double(x$v), dims = c(x$nrow, x$ncol), dimnames = names)
}

is_sparse_table <- function(x) {
  load_class(x)
  inherits(x, "sparseMatrix") || is_triplet_matrix(x)
}

# A table as a matrix of base R. The work on it takes several copies, which is checked before the
# first is made.
as_dense <- function(x, name) {
  if (inherits(x, "sparseMatrix")) {
    check_memory(
      dense_copies * 8 * prod(dim(x)), NULL,
      paste0("Here `", name, "` cannot stay sparse. Its ", number(prod(dim(x))), " values would"),
      paste(
        "Keep fewer rows or columns. Or use a `dissimilarity` that takes sparse rows:",
        "\"cosine\", \"euclidean\", \"manhattan\", \"jaccard\", \"bray\" or \"hellinger\"."
      )
    )
  }
  as.matrix(x)
}

# A fit under "correlation" takes nearly five in R, and one in the core.
dense_copies <- 6

plain_data_frame <- function(x, name) {
  columns <- lapply(seq_len(ncol(x)), function(k) {
    if (inherits(x[[k]], "DataFrame")) plain_data_frame(x[[k]], name) else x[[k]]
  })
  rows <- if (is.null(rownames(x))) .set_row_names(nrow(x)) else rownames(x)
  flat_columns(structure(columns, names = names(x), class = "data.frame", row.names = rows), name)
}

plain_matrix <- function(x, name) {
  if (is.matrix(x) && !is.object(x)) {
    return(x)
  }
  values <- if (is.matrix(x)) x else tryCatch(as.matrix(x), error = function(error) NULL)
  if (!is.atomic(values) || !identical(dim(values), as.integer(dim(x)))) {
    abort(
      "input", "`", name, "` is ", describe(x), ", which `as.matrix()` does not make a table of.",
      remedy = "Take out its values, with a row for each observation."
    )
  }
  if (inherits(values, "ftable")) {
    values <- as.matrix(values)
  }
  # The class may be that of the cells, as for integer64, or that of the table.
  cells <- structure(keeping(values, NULL), class = intersect(class(values), "integer64"))
  matrix(
    if (is.object(cells)) as_column(cells, paste0("`", name, "`")) else cells,
    nrow(values), ncol(values),
    dimnames = unname(dimnames(values))
  )
}

# Without the geometry of sf, and with a column for each one of a table within the table.
flat_columns <- function(x, name) {
  columns <- .subset(x, seq_along(x))
  shapes <- vapply(columns, inherits, NA, "sfc")
  if (any(shapes)) {
    inform(
      c("geometry", "choice"), "Leaving out the geometry of `", name, "`, ",
      quoted(names(x)[shapes][1]), "."
    )
  }
  columns <- columns[!shapes]
  if (any(vapply(columns, is_inner_table, NA))) {
    columns <- unlist(unname(Map(split_inner_table, columns, names(columns))), recursive = FALSE)
  }
  with_columns(x, columns)
}

is_inner_table <- function(column) {
  is.data.frame(column) || is.matrix(column) && all(oldClass(column) == "AsIs") && ncol(column) > 1
}

split_inner_table <- function(column, name) {
  if (!is_inner_table(column)) {
    return(stats::setNames(list(column), name))
  }
  parts <- as.list(as.data.frame(if (is.matrix(column)) unclass(column) else column))
  stats::setNames(parts, paste0(name, ".", labels_or_numbers(colnames(column), ncol(column))))
}

# A data frame of no other class, with the rows of `x`.
with_columns <- function(x, columns) {
  structure(columns, class = "data.frame", row.names = .row_names_info(x, 0L))
}

# A table with plain columns (see data-column.R). A matrix has them already.
plain_columns <- function(x, name) {
  if (!is.data.frame(x)) {
    return(x)
  }
  note_codes(x, names(x), name)
  with_columns(x, Map(as_column, x, column_subject(names(x), name)))
}

table_as_data_frame <- function(x, name) {
  if (is.data.frame(x)) x else as.data.frame(as_dense(x, name))
}

# A data frame of a table or a vector. One keeps its class.
as_data_frame <- function(x, name) {
  x <- if (is.data.frame(x)) x else as_table(x, name)
  if (length(dim(x)) > 2 || !has_rows(x) && is.null(column_type(x))) {
    abort_argument(name, "a table with a row for each observation", x)
  }
  if (has_rows(x)) {
    return(table_as_data_frame(x, name))
  }
  table <- list2DF(list(data = if (is.array(x)) as.vector(x) else unname(x)))
  `rownames<-`(table, if (!anyNA(names(x)) && !anyDuplicated(names(x))) names(x))
}
