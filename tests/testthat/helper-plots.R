cell_maps <- c(
  "prototypes", "members", "hits", "umatrix", "quality", "property", "pie", "grid", "groups",
  "points"
)

values_for <- function(type, n) {
  if (type %in% c("property", "pie", "points")) rep_len(c("x", "y", NA), n)
}
