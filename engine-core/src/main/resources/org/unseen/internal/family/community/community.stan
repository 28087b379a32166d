// A community, on whole matrices of sites and species, with presence summed out. Each column of b holds
// a species' occupancy coefficients, then those of detection. The last column of each X is the offset.
functions {
@include regression-functions.stan
}
data {
  int<lower=1> S;  // species in the data
  int<lower=S> M;  // with any padding
  int<lower=2> K;  // coefficients of a species
  int<lower=1> K_occupancy;
  matrix[K, M] centred;
  matrix[K, K + 1] from_scores;  // turns the standard scores of the means' prior into the means
  vector[K] pooled;  // 1 for a score that shares in its part's multivariate Cauchy
  matrix[K, 2] prior_spread;
  vector[K] unit;  // in which each spread's prior applies
  matrix[K, K + 1] written;  // undoes the scaling of columns
@if richness
  vector[2] prior_inclusion;
@end
@if tallied
  vector[S + 1] found;  // sites with a detection,
  vector[S + 1] hits;  // and the visits to them with
  vector[S + 1] misses;  // and without one; the last serves every species never seen
  int<lower=1> G;
  vector[G] effort;
  matrix[S + 1, G] blank;  // sites with no detection in so many visits
@else
  int<lower=1> n;  // sites
  int<lower=1> J;  // visits
  matrix[n, K_occupancy + 1] X_occupancy;
  array[J] matrix[n, K - K_occupancy + 1] X_detection;  // a missed visit has no chance of detection
  array[J] matrix[n, M] signs;  // 1 for a detection, -1 for none, and 0 for no record
@end
}
transformed data {
  matrix[K, M] loose = 1 - centred;
  vector[K] pinned = centred * rep_vector(1, M);
  vector[K] first = append_row(1, rep_vector(0, K - 1));
@if tallied
  row_vector[M] found_by;
  row_vector[M] hits_by;
  row_vector[M] misses_by;
  row_vector[M] sites_by;
  array[G] row_vector[M] blank_by;
  for (k in 1:M) {
    int own = min(k, S + 1);
    found_by[k] = found[own];
    hits_by[k] = hits[own];
    misses_by[k] = misses[own];
    sites_by[k] = found[own] + sum(blank[own]);
    for (g in 1:G) blank_by[g, k] = blank[own, g];
  }
@else
  // These pick a part's coefficients and add a 1, as append_row would cost Stan its faster memory layout.
  matrix[K, K] identity = diag_matrix(rep_vector(1, K));
  matrix[K_occupancy + 1, K] of_occupancy = append_row(identity[1:K_occupancy], rep_row_vector(0, K));
  matrix[K_occupancy + 1, M] occupancy_offset = append_row(rep_matrix(0, K_occupancy, M), rep_row_vector(1, M));
  matrix[K - K_occupancy + 1, K] of_detection = append_row(identity[(K_occupancy + 1):K], rep_row_vector(0, K));
  matrix[K - K_occupancy + 1, M] detection_offset = append_row(rep_matrix(0, K - K_occupancy, M), rep_row_vector(1, M));
  matrix[n, M] blank = rep_matrix(1, n, M);
  matrix[K - K_occupancy + 1, M] counted = rep_matrix(0, K - K_occupancy + 1, M);
  array[J] matrix[n, M] made;
  array[J] matrix[n, M] certain;
  for (j in 1:J) {
    made[j] = square(signs[j]);
    certain[j] = 100 * (1 - made[j]);
    blank = blank .* (1 - (made[j] + signs[j]) / 2);
    counted += X_detection[j]' * ((made[j] + signs[j]) / 2);
  }
@end
}
parameters {
  vector[K] scores;
  vector<lower=0>[K] spread;
@if correlated
  real<lower=-1, upper=1> rho;
@end
@if richness
  real<lower=0, upper=1> inclusion;
@end
  matrix[K, M] raw;
}
model {
@include community-terms.stan
  matrix[K, M] standard = diag_pre_multiply(inv(given), b - centre);
  target += -0.5 * sum(square(standard)) - dot_product(pinned, log(given));
  target += regression_prior(head(scores, K_occupancy), head(pooled, K_occupancy));
  target += regression_prior(tail(scores, K - K_occupancy), tail(pooled, K - K_occupancy));
  @SPREAD_PRIORS
@if richness
  inclusion ~ beta(prior_inclusion[1] + S, prior_inclusion[2]);
  target += sum(head(log_l, S)) + sum(log(1 + inclusion * (exp(tail(log_l, M - S)) - 1)));
@else
  target += sum(log_l);
@end
}
generated quantities {
  vector[K] means = written * append_row(from_scores * append_row(scores, 1), 1);
  vector[K] sds = spread .* unit .* diagonal(block(written, 1, 1, K, K));
@if richness
  int N;
  {
@include community-terms.stan
  N = S + sum(bernoulli_rng(inv_logit(logit(inclusion) + tail(log_l, M - S))));
  }
@end
}
