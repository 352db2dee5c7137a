# Sums over the rows of a matrix that may be sparse, which never make it dense.

# The sums of `weights` times the rows of `x` in each of `k` `groups`: a matrix with a row for each,
# and sparse if `x` is.
group_sums <- function(x, weights, groups, k) {
  if (isS4(x)) {
    members <- Matrix::sparseMatrix(
      groups, seq_along(groups),
      x = weights, dims = c(k, length(groups))
    )
    return(as_sparse(members %*% x))
  }
  sums <- matrix(0, k, ncol(x))
  sums[sort(unique(groups)), ] <- rowsum(replace(x, is.na(x), 0) * weights, groups)
  sums
}

column_sums <- function(x) {
  if (isS4(x)) Matrix::colSums(x) else colSums(x)
}

sparse_column <- function(x, k) {
  at <- x@p[k] + seq_len(x@p[k + 1] - x@p[k])
  replace(numeric(nrow(x)), x@i[at] + 1L, x@x[at])
}

# The weighted `mean` and `variance` of each column of a sparse matrix.
column_moments <- function(x, weights) {
  mean_of <- function(values) {
    x@x <- values
    as.vector(Matrix::crossprod(x, weights)) / sum(weights)
  }
  mean <- mean_of(x@x)
  # Deviations, and not squares, which would cancel in a column that lies far from zero.
  stored <- mean_of((x@x - rep(mean, diff(x@p)))^2)
  zeros <- 1 - mean_of(rep(1, length(x@x)))
  variance <- stored + ifelse(zeros > 1e-12, zeros, 0) * mean^2
  list(mean = mean, variance = ifelse(variance > 1e-24 * mean^2, variance, 0))
}

# The `row`, `column` and `value` of each entry that is not zero.
matrix_cells <- function(x) {
  if (isS4(x)) {
    return(list(row = x@i + 1L, column = rep(seq_len(ncol(x)), diff(x@p)), value = x@x))
  }
  at <- which(x != 0)
  list(row = (at - 1L) %% nrow(x) + 1L, column = (at - 1L) %/% nrow(x) + 1L, value = x[at])
}

# For each of the `groups` of rows (its `unit`), the `most` columns whose means are most above their
# overall ones: their `column`, `label` and `excess`, the greatest first.
marking_columns <- function(x, weights, groups, most) {
  k <- max(groups)
  sums <- group_sums(x, weights, groups, k)
  cells <- matrix_cells(sums)
  excess <- cells$value / sums_by(weights, groups, k)[cells$row] -
    (column_sums(sums) / sum(weights))[cells$column]
  above <- which(excess > 1e-12 * max(abs(excess), 0))
  kept <- above[least_in_groups(-excess[above], cells$row[above], k, most)]
  kept <- kept[order(cells$row[kept], -excess[kept])]
  labels <- labels_or_numbers(colnames(x), ncol(x))
  list2DF(list(
    unit = cells$row[kept], column = cells$column[kept], label = labels[cells$column[kept]],
    excess = excess[kept]
  ))
}
