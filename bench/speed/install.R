# The processor seconds of R CMD INSTALL from source, with R's own flags.
data.frame(now = install_into(tempfile()))
