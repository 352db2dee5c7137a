# Shards on the workers of a cluster from the parallel package: the caller's side.

check_cluster <- function(cluster) {
  # A part of a mirai cluster is a bare list of nodes.
  if (is.list(cluster) && length(cluster) > 0 && all(vapply(cluster, inherits, NA, "miraiNode"))) {
    class(cluster) <- union(oldClass(cluster), "cluster")
  }
  if (!is.null(cluster) && (!inherits(cluster, "cluster") || length(cluster) == 0)) {
    abort_argument("cluster", "a cluster from `parallel::makeCluster()`", cluster)
  }
  cluster
}

# See shards.R for what shards offer. Without a number of `units` they are not for training,
# and keep no dissimilarity.
cluster_shards <- function(input, cluster, units) {
  nodes <- new_nodes(some_nodes(cluster, seq_len(min(length(cluster), input$n))))
  close <- function() nodes$finish(worker_leave)
  loaded <- FALSE
  on.exit(if (!loaded) close())
  workers <- new_workers(nodes)
  load_blocks(workers, input, units)
  facts <- if (!is.null(units)) join_answers(workers$call(worker_facts))
  loaded <- TRUE
  list(
    n = input$n,
    largest = max(facts$largest, 0),
    sample = facts$sample,
    open = function(setup) workers$call(worker_open, setup),
    close = close,
    call = function(step, ...) workers$call(worker_step, step, ...)
  )
}

# Each worker computes its block from the objects, or receives it from the dist. Either goes in
# rounds of a few rows, so that the caller holds little. Where a pair is cheap there is no block.
load_blocks <- function(workers, input, units) {
  own <- parallel::splitIndices(input$n, workers$size)
  sent <- input_kind(input)$for_workers(input)
  keeping <- workers$each(worker_reserve, lapply(own, list), list(input$n, sent, units))
  if (!any(unlist(keeping))) {
    return(invisible())
  }
  most <- length(chunks(64, input$n)[[1]])
  # Nothing can stop a function of the user's, so its rounds grow only while they are short.
  size <- if (input_kind(input)$may_be_expensive) 1 else most
  done <- 0
  tick <- progress_bar(input$tuning, "Loading the workers", max(lengths(own)))
  while (done < max(lengths(own))) {
    started <- proc.time()[["elapsed"]]
    workers$each(worker_fill, lapply(own, function(all) {
      rows <- all[intersect(done + seq_len(size), seq_along(all))]
      is_sent <- is.null(sent) && length(rows) > 0
      list(rows, if (is_sent) input_block(input, rows, seq_len(input$n)))
    }))
    tick(min(size, max(lengths(own)) - done))
    done <- done + size
    if (proc.time()[["elapsed"]] - started < 0.5) {
      size <- min(2 * size, most)
    }
  }
}
