# The processor seconds of R CMD INSTALL from source, with R's own flags.
data.frame(
  release = install_into(release$library, release$commit),
  now = install_into(tempfile())
)
