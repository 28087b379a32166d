  // Pooled scores share a multivariate Cauchy, with its far tail damped. The others are standard normal.
  real regression_prior(vector scores, vector pooled) {
    real squares = dot_self(scores .* pooled);
    return -0.5 * (dot_self(scores) + (1 + sum(pooled)) * log1p(squares) + (1 / (36 * fmax(1, sum(pooled))) - 1) * squares);
  }
