# Calls to the workers of a cluster that leave it usable after an error or an interrupt.
#
# parallel::clusterApply() leaves answers unread when it is cut short, and every later call on the
# cluster then gets the answer to an earlier one. Reading them off takes the two halves of a call
# apart, which parallel does not export. They work for every kind of cluster that it supports.

new_workers <- function(cluster) {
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
  each <- function(fun, arguments) {
    Map(
      check_answer,
      exchange(worker_try, lapply(arguments, function(a) list(fun, a))), seq_along(cluster)
    )
  }

  list(
    size = length(cluster),
    # fun(...) with a list of arguments for each worker: as it is, and with its errors raised here.
    exchange = exchange,
    each = each,
    # The same arguments for all.
    call = function(fun, ...) each(fun, rep(list(list(...)), length(cluster))),
    # Reads off what is owed, and runs fun() on every worker that still lives.
    finish = function(fun) {
      on_living <- function(action) for (w in which(!lost)) try(action(w), silent = TRUE)
      on_living(function(w) if (owing[w]) hear(w))
      on_living(function(w) ask(w, fun, list()))
      on_living(hear)
    }
  )
}

# Where a socket raises an error, mirai answers with a code.
refuse_error_code <- function(answer) {
  if (inherits(answer, "errorValue") && is.integer(answer)) {
    stop("the connection ended with code ", unclass(answer), ".")
  }
  answer
}

check_answer <- function(answer, w) {
  if (inherits(answer, "dsom_error")) {
    answer$message <- paste0("On worker ", w, ": ", answer$message)
    stop(answer)
  }
  if (inherits(answer, c("error", "try-error", "errorValue"))) {
    reason <- if (is.list(answer)) conditionMessage(answer) else as.character(answer)
    abort("cluster", "Worker ", w, " of `cluster` failed: ", reason)
  }
  answer
}
