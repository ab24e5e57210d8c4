# Work that cannot fit in memory is refused before it starts.

# Bytes that this process can still get: the least that Linux, a container or
# job, and `ulimit -v` allow. Elsewhere only R's own cap, or the option, is
# known.
free_memory <- function() {
  own <- as.list(getOption("hubmodel.limits"))[["memory"]]
  if (!is.null(own)) {
    return(own)
  }
  used <- function(label) 1024 * figure("/proc/self/status", label)
  min(
    1024 * figure("/proc/meminfo", "MemAvailable:"),
    figure("/proc/self/limits", "Max address space") - used("VmSize:"),
    cgroup_room(used("VmRSS:")),
    2^20 * mem.maxVSize(),
    na.rm = TRUE
  )
}

system_lines <- function(file) {
  if (file.access(file, 4) == 0) readLines(file, warn = FALSE)
}

# The number after that label in a system file, or NA.
figure <- function(file, label = "") {
  lines <- grep(paste0("^", label), system_lines(file), value = TRUE)
  words <- sub(label, "", lines[1])
  suppressWarnings(as.numeric(sub("^\\s*(\\S+).*", "\\1", words)))
}

# The least that is left under the limit of this process's control group, or any
# above it. Slurm puts a job's a few folders down, and version 1 has a tree for
# each controller. All of a group's processes count, and at least the bytes that
# this one `used`, but not the cached files that the system can let go.
cgroup_room <- function(used, root = "/sys/fs/cgroup",
                        own = "/proc/self/cgroup") {
  lines <- grep("^[0-9]+:(|.*memory.*):", system_lines(own), value = TRUE)
  paths <- strsplit(c("", sub("^[^:]*:[^:]*:", "", lines)), "/")
  folders <- unique(c("", unlist(lapply(paths, function(parts) {
    Reduce(file.path, parts, accumulate = TRUE)
  }))))
  room <- function(folder, limit, taken, cached) {
    of <- function(file, ...) figure(paste0(folder, "/memory.", file), ...)
    taken <- of(taken) - max(0, of("stat", cached), na.rm = TRUE)
    of(limit) - max(0, used, taken, na.rm = TRUE)
  }
  min(
    vapply(paste0(root, folders), room, 0, "max", "current", "inactive_file "),
    vapply(
      paste0(root, "/memory", folders), room, 0, "limit_in_bytes",
      "usage_in_bytes", "total_inactive_file "
    ), Inf,
    na.rm = TRUE
  )
}

# Less than this is not worth asking the system about.
trifling_bytes <- 5e7

check_memory <- function(bytes, advice) {
  capped <- "memory" %in% names(getOption("hubmodel.limits"))
  if ((capped || bytes > trifling_bytes) && bytes > free_memory()) {
    abort(
      "limit", "This needs about ", decimals(bytes / 1e9, 2), " GB of memory, ",
      "and ", decimals(free_memory() / 1e9, 2), " GB are free. ", advice
    )
  }
}

# Bytes at the peak, as measured, for each cell of hubs x nodes (the paper's
# model), each entry of a sparse party, each pair of a group and its hub,
# each byte of a text file or of JSON, each cell of a file, for ties each
# ordered pair and each group or node, and for effects each listed pair and each
# cell of the model matrix.
bytes_for <- c(
  cell = 72, entry = 64, slot = 80, byte = 16, json = 80, word = 100,
  pair = 90, resampled = 900, listed = 500, term = 80
)

check_room <- function(request, frame) {
  x <- frame$x
  hubs <- request$hubs[request$hubs > 0]
  argument <- if (request$method %in% c("evidence", "penalty")) {
    "candidates"
  } else {
    "hubs"
  }
  slots <- sum(as.double(node_counts(x)[hubs])) + nrow(x)
  if (sizes_given(request)) {
    sizes <- as.double(group_sizes(x))
    # No party has more entries than its hub met members, or there are nodes.
    entries <- min(
      sum(sizes^2) + 20 * length(hubs), (length(hubs) + 1) * ncol(x)
    )
    contexts <- length(frame$data$survey$stratum)
    bytes <- bytes_for[["entry"]] * (entries + contexts * ncol(x))
  } else {
    check_parameters(length(hubs), ncol(x), argument)
    bytes <- bytes_for[["cell"]] * (length(hubs) + 1) * ncol(x)
  }
  by_context <- sizes_given(request) && contexts * ncol(x) > entries
  check_memory(
    bytes + bytes_for[["slot"]] * slots,
    paste0(
      if (by_context) {
        "Use fewer `strata`, round `time` and `windows` to weeks or months"
      } else {
        paste0("Give fewer `", argument, "`")
      }, ", or leave out rare nodes",
      if (!sizes_given(request)) ". The default of hub_select() is sparse", "."
    )
  )
}

# For work that holds so many `tables` of nodes by nodes at once.
check_square <- function(n_nodes, tables, advice) {
  check_limit("cells", as.double(n_nodes)^2, "nodes x nodes", advice)
  check_memory(8 * tables * as.double(n_nodes)^2, advice)
}
