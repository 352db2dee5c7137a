cell_maps <- c("prototypes", "members", "hits", "umatrix", "quality", "property", "pie", "grid")

values_for <- function(type, n) {
  if (type %in% c("property", "pie")) rep_len(c("x", "y", NA), n)
}
