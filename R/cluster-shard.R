# Shards on the workers of a cluster: what runs on a worker.

# The worker's shard during a fit: its `own` observations, their `block` of dissimilarities to all,
# the raw `input` while that is being computed, the engine's `handle`, the last call's `stamp`,
# and the process `group` that the worker belongs to.
worker <- new.env(parent = emptyenv())

# Runs a call, unless it is for other addresses or has been run already (see cluster-workers.R).
# `mail` has the arguments for each address.
worker_try <- function(stamp, addresses, fun, mail, shared) {
  address <- worker_address()
  if (!address %in% addresses || identical(stamp, worker$stamp)) {
    return(NULL)
  }
  arguments <- c(mail[[match(address, addresses)]], shared)
  value <- tryCatch(
    reachable_by_interrupts(with_core_errors(do.call(fun, arguments, quote = TRUE))),
    error = function(error) replace(error, "call", list(NULL)),
    interrupt = identity
  )
  worker$stamp <- stamp
  list(address = address, value = value)
}

# Ctrl-C in a terminal goes to a whole process group, local workers included. If it finds one in
# parallel's own loop, the job is dropped without an answer, and the caller waits for ever. So from
# its first call to its last, a worker is in that group only while it runs `code`.
reachable_by_interrupts <- function(code) {
  if (is.null(worker$group)) {
    worker$group <- change_process_group(0L)
  }
  on.exit({
    change_process_group(0L)
    # Takes an interrupt that has come but was not yet seen.
    Sys.sleep(0)
  })
  change_process_group(worker$group)
  code
}

worker_reserve <- function(own, n, input) {
  worker_release()
  if (!is.null(input) && own[1] == 1) {
    check_function(input)
  }
  # A variable here would be a second reference, and make R copy the block when it is first filled.
  worker$block <- allocate(c(length(own), n), n)
  worker$own <- own
  worker$input <- input
  NULL
}

worker_fill <- function(rows, values) {
  if (length(rows) > 0) {
    if (is.null(values)) {
      values <- object_rows(worker$input, rows)
    }
    # Taking the block out of the environment leaves one reference, so R fills it in place.
    block <- worker$block
    worker$block <- NULL
    block[rows - worker$own[1] + 1L, ] <- values
    worker$block <- block
    drop_used_blocks(ncol(worker$block))
  }
  NULL
}

worker_facts <- function() {
  worker$input <- NULL
  list(largest = max(worker$block), sample = spread_sample(worker$block))
}

worker_open <- function(setup) {
  # Workers may have other processors than the caller's, and every set gives the same map.
  sets <- instruction_sets()
  if (!setup$tuning$instruction_set %in% sets) {
    setup$tuning$instruction_set <- sets[length(sets)]
  }
  worker$handle <- shard_open(list(values = worker$block, first = worker$own[1]), setup)
  NULL
}

worker_step <- function(step, ...) {
  step(worker$handle, ...)
}

worker_release <- function() {
  if (!is.null(worker$handle)) {
    shard_close(worker$handle)
  }
  held <- setdiff(ls(worker), c("stamp", "group"))
  if (length(held) > 0) {
    rm(list = held, envir = worker)
    gc()
  }
  NULL
}

worker_leave <- function() {
  worker_release()
  if (!is.null(worker$group)) {
    change_process_group(worker$group)
  }
  rm(list = ls(worker), envir = worker)
  worker_address()
}
