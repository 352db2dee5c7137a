# Choosing some of the observations.

# Up to `size` observations from all over 1:n, without drawing random numbers.
spread_observations <- function(n, size) {
  if (n <= size) seq_len(n) else sort(unique(ceiling((seq_len(size) * 0.6180339887) %% 1 * n)))
}
