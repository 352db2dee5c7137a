# Shards on the workers of a cluster: what runs on a worker.

# The worker's shard during a fit: its `own` observations, their `block` of dissimilarities to all
# if they are kept, the raw `input` while it is needed, the engine's `handle`, the last call's
# `stamp`, the process `group` that the worker belongs to, and its `stop_signs` (cluster-stop.R).
worker <- new.env(parent = emptyenv())

# Runs a call, unless it is for other addresses or has been run already (see cluster-workers.R).
# `mail` has the arguments for each address.
worker_try <- function(stamp, addresses, fun, mail, shared, stop_signs) {
  address <- worker_address()
  if (!address %in% addresses || identical(stamp, worker$stamp)) {
    return(NULL)
  }
  worker$stop_signs <- find_stop_signs(stop_signs)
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

# Returns whether the worker keeps a block.
worker_reserve <- function(own, n, input, units) {
  worker_release()
  worker$own <- own
  if (!is.null(input)) {
    lapply(c(input[c("objects", "encoded")], if (is_layered(input)) input$encoded), load_class)
    input$tuning <- on_worker(input$tuning)
    worker$input <- input
  }
  if (is.null(units)) {
    return(FALSE)
  }
  check_sums_fit(length(own), n, units)
  if (!is.null(input) && own[1] == 1) {
    input_kind(input)$check(input)
  }
  if (is.null(input) || input_kind(input)$is_worth_keeping(input, 8 * length(own) * n)) {
    # A variable here would be a second reference, and make R copy the block when it is filled.
    worker$block <- allocate(c(length(own), n), n)
  }
  !is.null(worker$block)
}

# Workers may have other processors than the caller's, and every set gives the same map.
on_worker <- function(tuning) {
  sets <- instruction_sets()
  if (!tuning$instruction_set %in% sets) {
    tuning$instruction_set <- sets[length(sets)]
  }
  replace(tuning, c("progress", "report"), list(FALSE, stop_if_asked))
}

worker_fill <- function(rows, values) {
  if (length(rows) > 0 && !is.null(worker$block)) {
    if (is.null(values)) {
      values <- input_kind(worker$input)$rows(worker$input, rows)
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

worker_source <- function() {
  if (is.null(worker$block)) {
    input_kind(worker$input)$source(worker$input, worker$own)
  } else {
    list(values = worker$block, first = worker$own[1])
  }
}

worker_facts <- function() {
  if (is.null(worker$block)) {
    return(computed_facts(worker_source(), worker$input))
  }
  worker$input <- NULL
  list(largest = max(worker$block), sample = spread_sample(worker$block))
}

worker_open <- function(setup) {
  setup$tuning <- on_worker(setup$tuning)
  worker$handle <- open_shard(worker_source(), setup)
  NULL
}

worker_step <- function(step, ...) {
  naming_pairs(worker$input$labels, step(worker$handle, ...))
}

worker_release <- function() {
  if (!is.null(worker$handle)) {
    shard_close(worker$handle)
  }
  held <- setdiff(ls(worker), c("stamp", "group", "stop_signs"))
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
