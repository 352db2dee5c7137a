# Calls to the nodes of a cluster that leave it usable after an error or an interrupt.
#
# parallel::clusterApply() leaves answers unread when it is cut short, and every later call on the
# cluster then gets the answer to an earlier one. So an interrupt asks the workers to stop
# (cluster-stop.R) and waits for the end of the exchange, and a worker always answers.

# `exchange(fun, arguments)` runs fun(...) with a list of arguments for each node, and gives the
# answers as they are. `finish(fun)` runs fun() in every process that still lives.
new_nodes <- function(cluster) {
  in_step <- TRUE
  lost <- logical(length(cluster))
  stop_signs <- new_stop_signs(cluster)
  apply_on <- function(nodes, fun, arguments) {
    in_step <<- FALSE
    holding_interrupts(at_once = function() ask_to_stop(cluster[nodes], stop_signs), {
      answers <- parallel::clusterApply(
        some_nodes(cluster, nodes), arguments, do.call,
        what = fun, quote = TRUE
      )
      in_step <<- TRUE
    })
    lapply(answers, refuse_error_code)
  }
  recover <- function() {
    answers <- function(w) !lost[w] && resume_node(some_nodes(cluster, w))
    lost <<- !vapply(seq_along(cluster), answers, NA)
    in_step <<- TRUE
  }
  exchange <- function(fun, arguments) {
    tryCatch(apply_on(seq_along(cluster), fun, arguments), error = function(error) {
      recover()
      refuse_lost(which(lost), error)
    })
  }
  # fun() gives an address, since one round need not reach every process.
  finish <- function(fun) {
    on.exit(unlink(stop_signs$file))
    if (!in_step) {
      recover()
    }
    reached <- list()
    for (round in seq_len(most_rounds)) {
      answers <- try(apply_on(which(!lost), fun, rep(list(list()), sum(!lost))), silent = TRUE)
      reached <- unique(c(reached, answers))
      if (is.object(answers) || length(reached) >= sum(!lost)) {
        break
      }
    }
    if (!in_step) {
      recover()
    }
  }
  list(size = length(cluster), stop_signs = stop_signs, exchange = exchange, finish = finish)
}

# mirai's `[` drops the class.
some_nodes <- function(cluster, nodes) {
  structure(cluster[nodes], class = class(cluster))
}

refuse_lost <- function(workers, error) {
  abort(
    "cluster", if (length(workers) > 0) paste("Worker", listing(workers)) else "A worker",
    " of `cluster` died or cannot be reached: ", conditionMessage(error),
    remedy = "Start a new cluster. If the worker ran out of memory, use more machines.",
    fields = list(worker = if (length(workers) > 0) workers)
  )
}

# Whether a cluster of one node still answers. If its answer is to an earlier call, this one's is
# still on the socket, and is read off.
resume_node <- function(node) {
  token <- paste("dsom", Sys.getpid(), as.double(Sys.time()))
  tryCatch(
    {
      answer <- refuse_error_code(parallel::clusterCall(node, identity, token)[[1]])
      if (!identical(answer, token) && inherits(node[[1]]$con, "connection")) {
        unserialize(node[[1]]$con)
      }
      TRUE
    },
    error = function(error) FALSE
  )
}

# On an interrupt this calls `at_once()`, runs `code` to its end, and only then passes the interrupt
# on. A second one gets through, for a worker that never answers. suspendInterrupts() does not hold
# while R waits on a socket.
holding_interrupts <- function(code, at_once) {
  held <- NULL
  withCallingHandlers(code, interrupt = function(condition) {
    if (is.null(held)) {
      held <<- condition
      at_once()
      tryInvokeRestart("resume")
    }
  })
  if (!is.null(held)) {
    pass_interrupt(held)
  }
}

# As R itself does: to the handlers, and then back to the prompt.
pass_interrupt <- function(condition) {
  signalCondition(condition)
  invokeRestart("abort")
}

# Where a socket raises an error, mirai answers with a code.
refuse_error_code <- function(answer) {
  if (inherits(answer, "errorValue") && is.integer(answer)) {
    stop("the connection ended with code ", unclass(answer), ".")
  }
  answer
}
