// A community, with presence summed out. Each column of b holds a species' occupancy coefficients,
// then those of detection. The data of species S + 1 serve every species never seen.
functions {
@include regression-functions.stan
  // Row 1 is the mean of each species' coefficient j given the others, and row 2 its sd.
  matrix conditional(int j, matrix b, vector mu, vector sigma, real rho, int anchor) {
@if correlated
    if (j == 1) {
      return append_row(mu[1] + rho * sigma[1] / sigma[anchor] * (b[anchor] - mu[anchor]),
          rep_row_vector(sigma[1] * sqrt(1 - square(rho)), cols(b)));
    }
@end
    return rep_matrix([mu[j], sigma[j]]', cols(b));
  }

  // Coefficients that the data pin down are sampled as they are, and the rest as standard scores.
  // A last row starts with their log density under the community.
  matrix coefficients(matrix raw, matrix centred, vector mu, vector sigma, real rho, int anchor) {
    matrix[rows(raw), cols(raw)] b = raw;
    row_vector[cols(raw)] log_density = rep_row_vector(0, cols(raw));
    for (back in 1:rows(raw)) {
      int j = rows(raw) + 1 - back;
      matrix[2, cols(raw)] own = conditional(j, b, mu, sigma, rho, anchor);
      row_vector[cols(raw)] score = raw[j];
      for (k in 1:cols(raw)) {
        if (centred[j, k] > 0) {
          score[k] = (raw[j, k] - own[1, k]) / own[2, k];
        } else {
          b[j, k] = fma(own[2, k], raw[j, k], own[1, k]);
        }
      }
      log_density[1] += -0.5 * dot_self(score) - sum(centred[j]) * log(own[2, 1]);
    }
    return append_row(b, log_density);
  }
@if tallied

  vector log_chance(vector eta) {
@if probit
    return log(Phi(eta));
@else
    return log_inv_logit(eta);
@end
  }
@else

@include occupancy-functions.stan
@end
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
  vector[S + 1] misses;  // and without one
  int<lower=1> G;
  vector[G] effort;
  matrix[S + 1, G] blank;  // sites with no detection in so many visits
@else
  int<lower=1> n;  // sites
  int<lower=1> J;  // visits
  array[S + 1] int seen;
  array[S + 1] matrix[n, K_occupancy + 1] X_occupancy;
  array[S + 1] matrix[n * J, K - K_occupancy + 1] X_detection;
@end
}
transformed data {
  array[M] int own;
@if correlated
@else
  real rho = 0;
@end
  for (k in 1:M) own[k] = min(k, S + 1);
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
transformed parameters {
  vector[K] mu = from_scores * append_row(scores, 1);
  vector[M] log_l;
  real log_community;
  {
    matrix[K + 1, M] b = coefficients(raw, centred, mu, spread .* unit, rho, K_occupancy + 1);
@if tallied
    vector[M] log_present = log_chance(b[1]');
    vector[M] log_miss = log_chance(-b[2]');
    vector[M] absent = exp(log_chance(-b[1]'));
    log_l = found[own] .* log_present + hits[own] .* log_chance(b[2]') + misses[own] .* log_miss;
    for (g in 1:G) log_l += blank[own, g] .* log(absent + exp(log_present + effort[g] * log_miss));
@else
    for (k in 1:M) {
      log_l[k] = species_log_likelihood(X_occupancy[own[k]], X_detection[own[k]], append_row(head(col(b, k), K_occupancy), 1),
          append_row(segment(col(b, k), K_occupancy + 1, K - K_occupancy), 1), seen[own[k]], J);
    }
@end
    log_community = b[K + 1, 1];
  }
}
model {
  target += regression_prior(head(scores, K_occupancy), head(pooled, K_occupancy));
  target += regression_prior(tail(scores, K - K_occupancy), tail(pooled, K - K_occupancy));
  @SPREAD_PRIORS
  target += log_community + sum(head(log_l, S));
@if richness
  inclusion ~ beta(prior_inclusion[1] + S, prior_inclusion[2]);
  target += sum(log1p(inclusion * expm1(tail(log_l, M - S))));
@end
}
generated quantities {
  vector[K] means = written * append_row(mu, 1);
  vector[K] sds = spread .* unit .* diagonal(block(written, 1, 1, K, K));
@if richness
  int N = S;
  for (k in (S + 1):M) N += bernoulli_rng(inv_logit(logit(inclusion) + log_l[k]));
@end
}
