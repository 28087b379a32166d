  // Pooled scores share a multivariate t with 2 degrees of freedom. The others are standard normal.
  real regression_prior(vector scores, vector pooled) {
    if (sum(pooled) == 0) return -0.5 * dot_self(scores);
    return -0.5 * dot_self(scores .* (1 - pooled)) - (1 + 0.5 * sum(pooled)) * log1p(0.5 * dot_self(scores .* pooled));
  }

