# The workers behind a cluster's nodes. mirai gives a node's message to any of its processes, and
# now and then two to one. So a worker is known by its process, and a call is sent again until every
# worker has run it, once.

most_rounds <- 100

worker_address <- function() {
  paste(Sys.info()[["nodename"]], Sys.getpid(), tempdir())
}

# What must run where dsom is not installed: the process's address, and its version of dsom.
worker_card <- function(address) {
  found <- requireNamespace("dsom", quietly = TRUE)
  c(address = address(), version = if (found) unname(getNamespaceVersion("dsom")) else "none")
}
environment(worker_card) <- baseenv()
environment(worker_address) <- baseenv()

# The address of a process for each node.
find_workers <- function(nodes) {
  cards <- NULL
  for (round in seq_len(most_rounds)) {
    answers <- nodes$exchange(worker_card, rep(list(list(worker_address)), nodes$size))
    cards <- unique(rbind(cards, do.call(rbind, Map(check_answer, answers, seq_along(answers)))))
    if (nrow(cards) >= nodes$size) {
      check_versions(cards[seq_len(nodes$size), "version"])
      return(unname(cards[seq_len(nodes$size), "address"]))
    }
  }
  refuse_unreached()
}

check_versions <- function(versions) {
  wanted <- worker_card(worker_address)[["version"]]
  wrong <- which(versions != wanted)
  if (length(wrong) > 0) {
    found <- ifelse(versions[wrong] == "none", "cannot load it", paste("has", versions[wrong]))
    abort(
      "cluster", "Every worker of `cluster` needs dsom ", wanted, ", but ",
      listing(paste("worker", wrong, found)), ".",
      remedy = "Install it there, or check the workers' `.libPaths()`.",
      fields = list(worker = wrong)
    )
  }
}

refuse_unreached <- function() {
  abort(
    "cluster", "Calls to `cluster` do not reach as many processes as it has nodes.",
    remedy = "Use a cluster that nothing else is using, and that lists each worker once."
  )
}

# `call(fun, ...)` runs `fun(...)` on every worker, and `each(fun, arguments)` takes a list of
# arguments for each. Both give the answers in the workers' order, and raise a worker's error here.
new_workers <- function(nodes) {
  addresses <- find_workers(nodes)
  ranks <- seq_along(addresses)
  stamp <- c(as.double(Sys.time()), 0)

  # `mail` has a list of arguments for each worker, and `shared` those for all. A node first carries
  # only its own worker's mail, if there is any, which on most clusters is the end of it.
  deliver <- function(fun, mail, shared = list()) {
    # An argument that is still to be evaluated may itself call the workers.
    force(shared)
    stamp[2] <<- stamp[2] + 1
    values <- vector("list", nodes$size)
    waiting <- ranks
    for (round in seq_len(most_rounds)) {
      answers <- nodes$exchange(worker_try, lapply(ranks, function(node) {
        to <- if (round == 1 && length(mail[[node]]) > 0) node else waiting
        list(stamp, addresses[to], fun, mail[to], shared, nodes$stop_signs)
      }))
      for (answer in Filter(length, Map(check_answer, answers, ranks))) {
        rank <- match(answer$address, addresses)
        values[rank] <- list(answer$value)
        waiting <- setdiff(waiting, rank)
      }
      if (length(waiting) == 0) {
        return(Map(check_answer, values, ranks))
      }
    }
    refuse_unreached()
  }

  list(
    size = nodes$size,
    call = function(fun, ...) deliver(fun, rep(list(list()), nodes$size), list(...)),
    each = deliver
  )
}

check_answer <- function(answer, w) {
  if (inherits(answer, "interrupt")) {
    pass_interrupt(answer)
  }
  if (inherits(answer, "dsom_error")) {
    stop(with_place(answer, worker = w))
  }
  if (inherits(answer, c("error", "try-error", "errorValue"))) {
    reason <- if (is.list(answer)) conditionMessage(answer) else as.character(answer)
    abort("cluster", "Worker ", w, " of `cluster` failed: ", reason, fields = list(worker = w))
  }
  answer
}
