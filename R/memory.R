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

# Room for `size` of the dissimilarities of `n` observations.
allocate <- function(size, n) {
  check_memory(8 * size, n)
  withCallingHandlers(numeric(size), error = function(error) {
    refuse_memory(8 * size, n, "the system refused it")
  })
}
