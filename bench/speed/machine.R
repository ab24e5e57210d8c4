# What the figures were measured on.
processor <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
processor <- sub(".*: ", "", grep("^model name", processor, value = TRUE))
build <- utils::getFromNamespace("core_build", "hubmodel")()
data.frame(
  processor = c(processor, Sys.info()[["machine"]])[1],
  cores = build$processors,
  kernel = build$kernel, r = as.character(getRversion()), bakery = bakery_kind,
  flexmix = as.character(utils::packageVersion("flexmix"))
)
