  // Pooled scores share a multivariate Cauchy, with its far tail damped. The others are standard normal.
  real regression_prior(vector scores, vector pooled) {
    real k = sum(pooled);
    real squares = dot_self(scores .* pooled);
    if (k == 0) return -0.5 * dot_self(scores);
    return -0.5 * (dot_self(scores .* (1 - pooled)) + (1 + k) * log1p(squares) + squares / (36 * k));
  }

