# Saying that work will not fit in memory, before any time goes into it.

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "SI")
}

# The bytes that this process can still take. Linux tells what is free, and what its limits leave.
# Windows tells what is free, and a Mac what it has in all. R can have a limit of its own, as it
# does on a Mac. Tests give a `root` of their own.
memory_limit <- function(root = "") {
  limit <- getOption("dsom.memory_limit")
  if (!is.null(limit)) {
    if (!is.numeric(limit) || !isTRUE(limit > 0)) {
      abort_argument("options(dsom.memory_limit)", "a number of bytes", limit)
    }
    return(limit)
  }
  proc <- function(file, field) system_number(paste0(root, "/proc/", file), field)
  free <- 1024 * proc("meminfo", "MemAvailable:")
  total <- mem.maxVSize() * 2^20
  if (is.na(free)) {
    system <- system_memory()
    if (system$is_free) free <- system$bytes else total <- min(total, system$bytes, na.rm = TRUE)
  }
  max(0, min(
    free, if (is.finite(total)) total - held_bytes(), cgroup_room(root),
    proc("self/limits", "Max address space") - 1024 * proc("self/status", "VmSize:"),
    na.rm = TRUE
  ))
}

held_bytes <- function() {
  sum(gc()[, 2]) * 2^20
}

# Whether there is room for a copy that the work can do without. The system may refuse what it seems
# to have, so the room is also asked for.
has_spare_room <- function(bytes) {
  if (is_small_job(bytes)) {
    return(TRUE)
  }
  bytes < 0.6 * memory_limit() && tryCatch(claim_bytes(bytes), error = function(error) FALSE)
}

# Asking the system takes longer than a small job does.
is_small_job <- function(bytes) {
  bytes < 5e7 && is.null(getOption("dsom.memory_limit"))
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

refuse_memory <- function(bytes, n, reason, what = "The dissimilarities", remedy = fewer_pairs) {
  abort(
    "memory", what, if (!is.null(n)) paste(" of", counted(n, "observation")), " need ",
    format_bytes(bytes), " in one process, but ", reason, ".",
    remedy = remedy
  )
}

fewer_pairs <- paste(
  "Give `dsom()` the raw objects, with a `sample_size` small enough to train on,",
  "or with a `cluster` of enough workers to share them."
)

check_memory <- function(bytes, n, ...) {
  if (is_small_job(bytes)) {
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

# R does not see what the core allocates, and would keep its own garbage beside it.
drop_garbage <- function(n) {
  if (n > 5e5) gc()
}
