# Renews model-matrix.tsv, in this folder. For each formula it holds a fingerprint of the offset and
# of each column of R's model.matrix: the sum of its values, weighted by sin(1), sin(2) and so on.
i <- 0:119
data <- data.frame(
  x = (7 * i) %% 11 + i / 10, z = (5 * i) %% 7, k = (i %/% 2) %% 4, w = (i * i) %% 5 < 2,
  a = factor(c("dry", "wet", "mid")[i %% 3 + 1]), b = factor(c("p", "q")[i %/% 3 %% 2 + 1])
)
formulas <- sub("\t.*", "", readLines("model-matrix.tsv"))
fingerprints <- vapply(formulas, function(text) {
  frame <- model.frame(as.formula(text), data)
  offset <- if (is.null(model.offset(frame))) 0 else model.offset(frame)
  columns <- cbind(offset, model.matrix(as.formula(text), frame))
  paste(sprintf("%.10g", colSums(columns * sin(i + 1))), collapse = " ")
}, "")
writeLines(paste0(formulas, "\t", fingerprints), "model-matrix.tsv")
