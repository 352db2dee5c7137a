# Saying that dissimilarities will not fit, before any time goes into computing them.

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "SI")
}

# Linux tells what is free, and a container's limit. Elsewhere R's own limit is all that is known.
memory_limit <- function() {
  limit <- getOption("dsom.memory_limit")
  if (!is.null(limit)) {
    if (!is.numeric(limit) || !isTRUE(limit > 0)) {
      abort_argument("options(dsom.memory_limit)", "a number of bytes", limit)
    }
    return(limit)
  }
  read <- function(path) if (file.access(path, 4) == 0) readLines(path, warn = FALSE)
  free <- grep("^MemAvailable:", read("/proc/meminfo"), value = TRUE)
  container <- c(
    read("/sys/fs/cgroup/memory.max"), read("/sys/fs/cgroup/memory/memory.limit_in_bytes")
  )
  free <- 1024 * as_number(gsub("[^0-9]", "", free))
  min(free, as_number(container), mem.maxVSize() * 2^20, na.rm = TRUE)
}

refuse_memory <- function(bytes, n, reason) {
  abort(
    "memory", "The dissimilarities of ", counted(n, "observation"), " need ", format_bytes(bytes),
    " in one process, but ", reason, ".",
    remedy = paste(
      "Give `dsom()` the raw objects, with `sample_size` to train on a sample,",
      "or with a `cluster` of enough workers to share them."
    )
  )
}

check_memory <- function(bytes, n) {
  limit <- memory_limit()
  if (bytes > limit) {
    refuse_memory(bytes, n, paste("only", format_bytes(limit), "is available"))
  }
}

# Room for some of the dissimilarities of `n` observations: a vector, or a matrix of two `sizes`.
allocate <- function(sizes, n) {
  bytes <- 8 * prod(sizes)
  check_memory(bytes, n)
  make <- function() if (length(sizes) == 1) numeric(sizes) else matrix(0, sizes[1], sizes[2])
  withCallingHandlers(make(), error = function(error) {
    refuse_memory(bytes, n, "the system refused it")
  })
}

# R lets garbage grow with the heap, so while the dissimilarities of `n` observations are filled in,
# the used blocks would come to half as much again.
drop_used_blocks <- function(n) {
  if (n > 5000) gc(full = FALSE)
}
