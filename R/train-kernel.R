# The neighbourhood kernel, and its radius from epoch to epoch.

builtin_kernels <- function() {
  list(
    gaussian = function(distance, radius) exp(-distance^2 / (2 * radius^2)),
    bubble = function(distance, radius) as.double(distance <= radius),
    linear = function(distance, radius) pmax(0, 1 - distance / radius),
    exponential = function(distance, radius) exp(-distance / radius)
  )
}

# K(0), K(1), ... up to the last that counts as more than zero.
kernel_values <- function(kernel, radius, diameter) {
  values <- if (is.function(kernel)) {
    custom_kernel_values(kernel, radius, diameter)
  } else {
    c(1, builtin_kernels()[[kernel]](seq_len(diameter), radius))
  }
  as.double(values[values >= 1e-30])
}

custom_kernel_values <- function(kernel, radius, diameter) {
  refuse <- function(...) {
    abort(
      "argument", the_argument("kernel"), " ", ..., " (at radius ", number(radius), ").",
      remedy = "It must take a vector of distances and a radius, start at 1, and never rise."
    )
  }
  values <- tryCatch(kernel(as.double(0:diameter), radius), error = function(error) {
    refuse("failed: ", conditionMessage(error))
  })
  if (!(is.numeric(values) || is.logical(values)) || length(values) != diameter + 1) {
    refuse("returned ", describe(values), " for ", counted(diameter + 1, "distance"))
  }
  wrong <- which(is.na(values) | values < 0 | c(values[1] != 1, diff(values) > 0))[1]
  if (!is.na(wrong)) {
    after <- if (wrong > 1) paste0(", after ", number(values[wrong - 1]))
    refuse("is ", number(values[wrong]), " at distance ", wrong - 1, after)
  }
  values
}

geometric <- function(first, last, length) {
  first * (last / first)^seq(0, 1, length.out = length)
}

# A start from classical scaling is roughly in order already.
relational_radius <- function(diameter, scaled) {
  c(max(diameter / if (scaled) 4 else 2, 0.3), 0.3)
}

# The `radius` and `epochs` of a fit that gives none. `start` is the name of its start.
default_schedule <- function(plan, start, diameter) {
  if (start == "earlier fit") {
    list(radius = plan$earlier_radius, epochs = 20)
  } else if (plan$model == "relational") {
    list(radius = relational_radius(diameter, start == "mds"), epochs = 100)
  } else if (start == "relational") {
    list(radius = c(0.3, 0.2), epochs = 20)
  } else {
    list(radius = c(max(diameter / 2, 0.25), 0.25), epochs = 100)
  }
}

radius_schedule <- function(radius, epochs, default) {
  if (is.null(radius)) {
    radius <- default$radius
  }
  if (!is.numeric(radius) || length(radius) == 0 || !all(is.finite(radius) & radius > 0)) {
    abort_argument("radius", "one or more positive numbers", radius)
  }
  if (is.null(epochs)) {
    epochs <- if (length(radius) > 2) length(radius) else default$epochs
  }
  epochs <- check_count(epochs, "epochs", limits$epochs)
  if (length(radius) == epochs) {
    return(as.double(radius))
  }
  if (length(radius) > 2) {
    abort(
      "argument", the_argument("radius"), " has ", length(radius), " values for ",
      counted(epochs, "epoch"), ".",
      remedy = "Give one value, `c(first, last)`, or one value for each epoch."
    )
  }
  geometric(radius[[1]], radius[[length(radius)]], epochs)
}

# The radius and the kernel's values for each epoch. With `may_narrow`, `narrower()` gives the same
# from half the first radius, for as long as there is room above the last.
new_schedule <- function(kernel, radii, diameter, may_narrow = FALSE) {
  if (!is.function(kernel)) {
    kernel <- check_choice(kernel, "kernel", names(builtin_kernels()))
  }
  last <- radii[length(radii)]
  list(
    radii = radii, kernels = lapply(radii, kernel_values, kernel = kernel, diameter = diameter),
    narrower = if (may_narrow && radii[1] > 1.01 * last) {
      function() {
        narrowed <- geometric(max(radii[1] / 2, last), last, length(radii))
        new_schedule(kernel, narrowed, diameter, may_narrow)
      }
    }
  )
}
