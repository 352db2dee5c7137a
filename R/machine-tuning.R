# R CMD check sets this where a package may use two cores at most.
is_check <- function() {
  !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
}

# How the core runs. None of it changes a result.
tuning <- function(threads = getOption("dsom.threads", 2), progress = FALSE) {
  sets <- rev(instruction_sets())
  copy_limit <- getOption("dsom.copy_limit", 512e6)
  if (!is.numeric(copy_limit) || !isTRUE(copy_limit >= 0)) {
    abort_argument("options(dsom.copy_limit)", "a number of bytes", copy_limit)
  }
  set <- getOption("dsom.instruction_set", sets)
  list(
    threads = min(check_count(threads, "threads", limits$threads), if (is_check()) 2L),
    # Operations that make a thread worth starting. Tests lower it to get threads on small input.
    grain = getOption("dsom.thread_grain", 2.5e4),
    instruction_set = check_choice(set, "options(dsom.instruction_set)", sets),
    copy_limit = as.double(copy_limit),
    progress = check_flag(progress, "progress"),
    # The core calls this now and then, on R's own thread.
    report = if (progress) report_progress
  )
}
