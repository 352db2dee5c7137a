# Saying that work will not fit in memory, before any time goes into it.

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "SI")
}

# The bytes that this process can still take. Linux tells what is free, and what its limits leave.
# Elsewhere R's own limit is all that is known. Tests give a `root` of their own.
memory_limit <- function(root = "") {
  limit <- getOption("dsom.memory_limit")
  if (!is.null(limit)) {
    if (!is.numeric(limit) || !isTRUE(limit > 0)) {
      abort_argument("options(dsom.memory_limit)", "a number of bytes", limit)
    }
    return(limit)
  }
  proc <- function(file, field) system_number(paste0(root, "/proc/", file), field)
  max(0, min(
    1024 * proc("meminfo", "MemAvailable:"),
    proc("self/limits", "Max address space") - 1024 * proc("self/status", "VmSize:"),
    cgroup_room(root), mem.maxVSize() * 2^20,
    na.rm = TRUE
  ))
}

system_lines <- function(path) {
  if (file.access(path, 4) == 0) readLines(path, warn = FALSE) else character()
}

# The number that follows `field` at the start of a line; NA for none, "max" or "unlimited".
system_number <- function(path, field = "") {
  lines <- system_lines(path)
  rest <- substring(lines[startsWith(lines, field)][1], nchar(field) + 1)
  as_number(sub("\\s.*", "", trimws(rest)))
}

# What each control group of this process leaves, from its own up to the root: Slurm and systemd set
# their limits on the way. File cache counts as used there, but the kernel gives it back.
cgroup_room <- function(root) {
  groups <- system_lines(paste0(root, "/proc/self/cgroup"))
  room <- function(entry, mount, limit, used, cache) {
    path <- sub(entry, "", grep(entry, groups, value = TRUE))
    steps <- Filter(nzchar, unlist(strsplit(path, "/", fixed = TRUE)))
    vapply(0:length(steps), FUN.VALUE = 0, function(depth) {
      folder <- paste(c(paste0(root, mount), steps[seq_len(depth)]), collapse = "/")
      read <- function(file, field = "") system_number(file.path(folder, file), field)
      in_use <- read(used) - sum(vapply(cache, read, 0, file = "memory.stat"), na.rm = TRUE)
      read(limit) - max(in_use, 0, na.rm = TRUE)
    })
  }
  cache <- c("inactive_file ", "active_file ")
  c(
    room("^0::", "/sys/fs/cgroup", "memory.max", "memory.current", cache),
    room(
      "^[0-9]+:([a-z_]+,)*memory(,[a-z_]+)*:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes",
      "memory.usage_in_bytes", paste0("total_", cache)
    )
  )
}

refuse_memory <- function(bytes, n, reason, what = "The dissimilarities") {
  abort(
    "memory", what, if (!is.null(n)) paste(" of", counted(n, "observation")), " need ",
    format_bytes(bytes),
    " in one process, but ", reason, ".",
    remedy = paste(
      "Give `dsom()` the raw objects, with a `sample_size` small enough to train on,",
      "or with a `cluster` of enough workers to share them."
    )
  )
}

check_memory <- function(bytes, n, ...) {
  # Asking the system takes longer than a small job does.
  if (bytes < 5e7 && is.null(getOption("dsom.memory_limit"))) {
    return(invisible())
  }
  limit <- memory_limit()
  if (bytes > limit) {
    refuse_memory(bytes, n, paste("only", format_bytes(limit), "is available"), ...)
  }
}

# Training keeps a sum for each unit and each of a shard's `own` observations, in two precisions,
# and some tables over pairs of units.
check_sums_fit <- function(own, n, units) {
  what <- paste("On", counted(units, "unit"), "the partial sums")
  check_memory(12.5 * own * units + 60 * units^2, n, what)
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
