# Calls to the nodes of a cluster that leave it usable after an error or an interrupt.
#
# parallel::clusterApply() leaves answers unread when it is cut short, and every later call on the
# cluster then gets the answer to an earlier one. Reading them off takes the two halves of a call
# apart, which parallel does not export. They work for every kind of cluster that it supports.

new_nodes <- function(cluster) {
  send <- utils::getFromNamespace("sendCall", "parallel")
  receive <- utils::getFromNamespace("recvResult", "parallel")
  owing <- lost <- logical(length(cluster))

  talk <- function(w, code) {
    tryCatch(code, error = function(error) {
      lost[w] <<- TRUE
      abort(
        "cluster", "Worker ", w, " of `cluster` died or cannot be reached: ",
        conditionMessage(error),
        remedy = "Start a new cluster. If the worker ran out of memory, use more machines."
      )
    })
  }
  ask <- function(w, fun, arguments) {
    talk(w, send(cluster[[w]], fun, arguments))
    owing[w] <<- TRUE
  }
  hear <- function(w) {
    answer <- talk(w, refuse_error_code(receive(cluster[[w]])))
    owing[w] <<- FALSE
    answer
  }
  exchange <- function(fun, arguments) {
    Map(ask, seq_along(cluster), list(fun), arguments)
    lapply(seq_along(cluster), hear)
  }
  # Reads off what is owed, and runs fun() in every process that still lives. It gives an address,
  # since one round need not reach them all.
  finish <- function(fun) {
    on_living <- function(action) lapply(which(!lost), function(w) try(action(w), silent = TRUE))
    on_living(function(w) if (owing[w]) hear(w))
    reached <- list()
    for (round in seq_len(most_rounds)) {
      on_living(function(w) ask(w, fun, list()))
      answers <- on_living(hear)
      reached <- unique(c(reached, Filter(Negate(is.object), answers)))
      if (length(reached) >= sum(!vapply(answers, is.object, NA))) {
        break
      }
    }
  }

  list(
    size = length(cluster),
    # fun(...) with a list of arguments for each node. The answers come as they are.
    exchange = exchange,
    finish = finish
  )
}

# Where a socket raises an error, mirai answers with a code.
refuse_error_code <- function(answer) {
  if (inherits(answer, "errorValue") && is.integer(answer)) {
    stop("the connection ended with code ", unclass(answer), ".")
  }
  answer
}
