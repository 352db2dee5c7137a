# Asking the workers of a cluster to stop their present call. The parallel package has no way to do
# that, and Ctrl-C itself reaches only local workers that were started from a terminal.
#
# So a busy worker looks for two *stop signs*. One is a `file`, which workers on the caller's
# machine can see. The other is a message on its `socket`, if the cluster uses sockets.

new_stop_signs <- function(cluster) {
  has_socket <- function(node) is.list(node) && inherits(node$con, "sockconn")
  list(file = tempfile("dsom-stop"), socket = all(vapply(cluster, has_socket, NA)))
}

# A worker's loop skips a message of an unknown type, and sends no answer to it. It must not go out
# in the middle of another message, so the caller must be waiting for answers.
ask_to_stop <- function(nodes, signs) {
  file.create(signs$file, showWarnings = FALSE)
  is_reading <- function(frame) identical(sys.function(frame), unserialize)
  if (signs$socket && any(vapply(seq_len(sys.nframe()), is_reading, NA))) {
    for (node in nodes) {
      try(serialize(list(type = "dsom: stop"), node$con), silent = TRUE)
    }
  }
}

# On a worker. The loop of the parallel package has its connection in `master`.
find_stop_signs <- function(signs) {
  master <- if (signs$socket) dynGet("master", NULL)
  socket <- if (is.list(master) && inherits(master$con, "sockconn")) master$con
  list(file = signs$file, socket = socket)
}

# On a worker, as `report` of tuning(). worker_try() turns the interrupt into an answer.
stop_if_asked <- function(done) {
  signs <- worker$stop_signs
  has_message <- !is.null(signs$socket) && socketSelect(list(signs$socket), timeout = 0)
  if (has_message || !is.null(signs) && file.exists(signs$file)) {
    signalCondition(structure(list(), class = c("interrupt", "condition")))
  }
}
