# HUBMODEL_SEED shifts every seed that a test sets. A sound test passes under
# any.
shift <- as.integer(Sys.getenv("HUBMODEL_SEED", "0"))
assign("set.seed", function(seed, ...) base::set.seed(seed + shift, ...))
