# A loop of fits puts the same few names through the same patterns, and R compiles a pattern anew at each use.
# The files that call this as they load come later in the alphabet.

# For a function that turns each string into one value, whatever the others are.
remembering <- function(f, most = 500) {
  seen <- character()
  values <- NULL
  function(text) {
    places <- match(text, seen)
    if (length(text) > 0 && !anyNA(places)) {
      return(values[places])
    }
    made <- f(text)
    if (length(text) <= most) {
      kept <- if (length(seen) < most) seq_along(seen)
      suspendInterrupts({
        values <<- c(values[kept], made[is.na(places)])
        seen <<- c(seen[kept], text[is.na(places)])
      })
    }
    made
  }
}
