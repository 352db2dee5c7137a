# For whole.test.js: a page of the largest size that always fits, and one that has only a sample.
set.seed(2)
large <- as.data.frame(matrix(rnorm(150000 * 20), ncol = 20))
large_map <- dsom(large[1:2], c(7, 5), dissimilarity = "euclidean", sample_size = 1000)
dsom_explorer(large_map, large, file = "large.html")
in_large <- which(large_map$clustering %in% c(3, 20))

n <- 20000
orders <- data.frame(price = rexp(n), delay = rnorm(n), row.names = paste0("order-", seq_len(n)))
orders_map <- dsom(orders, c(4, 3), dissimilarity = "euclidean", sample_size = 1000)
orders$kind <- ifelse(orders$price + rnorm(n) > 1.5, "express", "plain")
orders$code <- paste0("code", seq_len(n))
options(dsom.explorer_limit = 3000)
orders_widget <- dsom_explorer(orders_map, orders, file = "orders.html", shading = "price")
listed <- sort(dsom:::listed_members(orders_map, 1))
options(dsom.explorer_limit = NULL)
in_cells <- unname(which(orders_map$clustering %in% c(2, 7)))
unlisted <- setdiff(seq_len(n), listed)[15000]

jsonlite::write_json(path = "whole.json", digits = NA, auto_unbox = TRUE, list(
  large = list(
    rows = in_large, last = sprintf("%.17g", large$V20[in_large]), high = sum(large$V7 >= 1)
  ),
  orders = list(
    rows = in_cells, listed = intersect(in_cells, listed), late = sum(orders$delay >= 0.5),
    late_listed = intersect(which(orders$delay >= 0.5), listed), untested = n - length(listed),
    express_price = mean(orders$price[orders$kind == "express"]),
    unlisted = list(row = unlisted, unit = orders_map$clustering[[unlisted]])
  )
))
