# The DSOM's loop over epochs: Algorithm 1 of the paper, on one shard or many.

train <- function(job, start, schedule) {
  prototypes <- start$prototypes
  clustering <- start$clustering
  log <- new_log(job, "dsom", schedule$radii)
  changed <- NA
  for (kernel in schedule$kernels) {
    if (!identical(changed, 0L)) {
      nearest <- affect(job$shards, prototypes)
      error <- sum(job$shares * nearest$distances)
    }
    best <- represent(job$shards, nearest$units, kernel, prototypes)
    changed <- sum(best$prototypes != prototypes)
    log$add(nearest$units, clustering, changed, error, energy = sum(best$scores / job$mass))
    clustering <- nearest$units
    prototypes <- best$prototypes
  }
  placement <- place(job$shards, prototypes, kernel)
  list(
    prototypes = prototypes, placement = placement,
    energy = sum(job$shares * placement$energies), stages = c(start$stages, list(log$rows())),
    neighbours = start$neighbours, is_oriented = start$is_oriented,
    schedule = schedule[c("radii", "kernels")]
  )
}

# Records a stage's epochs, and shows its progress until the calling function ends.
new_log <- function(job, stage, radii, envir = parent.frame()) {
  units <- unit_count(job$grid)
  rows <- vector("list", length(radii))
  epoch <- 0L
  tick <- progress_bar(job$setup$tuning, paste0("Training (", stage, ")"), length(radii), envir)
  list(
    add = function(clustering, before, changed = NA, quantization_error = NA, energy = NA) {
      epoch <<- epoch + 1L
      counts <- count_moves(clustering, as.integer(before), units)
      rows[[epoch]] <<- c(
        radius = radii[epoch], moved = counts[1], changed = changed, empty_units = counts[2],
        quantization_error = quantization_error, energy = energy
      )
      tick()
    },
    rows = function() list(stage = stage, values = do.call(rbind, rows))
  )
}

as_history <- function(stages) {
  values <- do.call(rbind, lapply(stages, `[[`, "values"))
  columns <- lapply(asplit(values, 2), as.double)
  counts <- c("moved", "changed", "empty_units")
  columns[counts] <- lapply(columns[counts], as.integer)
  stage <- unlist(lapply(stages, function(log) rep(log$stage, nrow(log$values))))
  list2DF(c(list(epoch = seq_along(stage), stage = stage), columns))
}
