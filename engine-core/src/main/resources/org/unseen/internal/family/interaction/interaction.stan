// Interacting species, with the joint presence at each site summed out. Coefficients lie species
// after species, and the last column of each X is the offset.
functions {
@include regression-functions.stan
  // One species' coefficients and then a 1. With append_row, Stan would lose its faster memory layout.
  vector own(vector b, int s, int K) {
    return append_row(diag_matrix(rep_vector(1, K)), rep_row_vector(0, K)) * segment(b, (s - 1) * K + 1, K) + append_row(rep_vector(0, K), 1);
  }

  real species_prior(vector b, matrix prior, vector pooled, int from, int to) {
    return regression_prior((b[from:to] - prior[from:to, 1]) ./ prior[from:to, 2], pooled[from:to]);
  }
}
data {
  int<lower=2> S;  // species
  int<lower=1> P;  // pairs
  int<lower=4> states;
  int<lower=1> n;  // sites
  int<lower=1> J;  // visits
  matrix[S, states] present;
  matrix[P, states] together;
  matrix[n * J, S] y;
  matrix[n * J, S] trials;  // 0 for a missed visit
  int<lower=1> R;  // rows of interactions: one for each site, or one for all
  int<lower=1> K_interaction;
  matrix[P * K_interaction, 2] prior_interaction;
  vector[P * K_interaction] pooled_interaction;
  array[P] matrix[K_interaction, K_interaction + 1] written_interaction;
  array[P] matrix[R, K_interaction + 1] X_interaction;
  int<lower=1> K_occupancy;
  matrix[S * K_occupancy, 2] prior_occupancy;
  vector[S * K_occupancy] pooled_occupancy;
  array[S] matrix[K_occupancy, K_occupancy + 1] written_occupancy;
  array[S] matrix[n, K_occupancy + 1] X_occupancy;
  int<lower=1> K_detection;
  matrix[S * K_detection, 2] prior_detection;
  vector[S * K_detection] pooled_detection;
  array[S] matrix[K_detection, K_detection + 1] written_detection;
  array[S] matrix[n * J, K_detection + 1] X_detection;
}
transformed data {
  matrix[n, S] seen;
  matrix[n, states] possible;
  array[S] row_vector[K_detection + 1] counted;
  array[S, J] matrix[n, K_detection + 1] W;  // by visit; a missed one has no chance of detection
  for (s in 1:S) {
    counted[s] = col(y, s)' * X_detection[s];
    for (j in 1:J) {
      for (i in 1:n) {
        W[s, j, i] = X_detection[s, (i - 1) * J + j];
        if (trials[(i - 1) * J + j, s] == 0) W[s, j, i, K_detection + 1] = -100;
      }
    }
    for (i in 1:n) seen[i, s] = max(segment(col(y, s), (i - 1) * J + 1, J));
  }
  possible = seen * (1 - present);
  for (i in 1:n) for (m in 1:states) possible[i, m] = possible[i, m] == 0;
}
parameters {
  vector[S * K_occupancy] b_occupancy;
  vector[P * K_interaction] b_interaction;
  vector[S * K_detection] b_detection;
}
model {
  // For each site and joint state, the product of the odds of the species present, alone and with their detections.
  matrix[n, states] before;
  matrix[n, states] after;
  int filled = 1;
  before[:, 1] = rep_vector(1, n);
  after[:, 1] = rep_vector(1, n);
  for (s in 1:S) {
    vector[K_detection + 1] b = own(b_detection, s, K_detection);
    vector[n] alone = exp(X_occupancy[s] * own(b_occupancy, s, K_occupancy));
    vector[n] odds = 1 + exp(W[s, 1] * b);
    for (j in 2:J) odds = fma(odds, exp(W[s, j] * b), odds);
    before[:, (filled + 1):(2 * filled)] = diag_pre_multiply(alone, before[:, 1:filled]);
    after[:, (filled + 1):(2 * filled)] = diag_pre_multiply(alone ./ odds, after[:, 1:filled]);
    filled *= 2;
    target += counted[s] * b;
    target += species_prior(b_occupancy, prior_occupancy, pooled_occupancy, (s - 1) * K_occupancy + 1, s * K_occupancy);
    target += species_prior(b_detection, prior_detection, pooled_detection, (s - 1) * K_detection + 1, s * K_detection);
  }
  if (R == 1) {
    vector[states] pairs = exp(together' * b_interaction);
    target += sum(log(((possible .* after) * pairs) ./ (before * pairs)));
    b_interaction ~ normal(col(prior_interaction, 1), col(prior_interaction, 2));
  } else {
    matrix[n, P] gamma;
    matrix[n, states] by_site;
    for (p in 1:P) {
      gamma[:, p] = X_interaction[p] * own(b_interaction, p, K_interaction);
      target += species_prior(b_interaction, prior_interaction, pooled_interaction, (p - 1) * K_interaction + 1, p * K_interaction);
    }
    by_site = exp(gamma * together);
    target += sum(log(((possible .* after .* by_site) * rep_vector(1, states)) ./ ((before .* by_site) * rep_vector(1, states))));
  }
}
generated quantities {
  vector[S * K_occupancy] occupancy;
  vector[P * K_interaction] interaction;
  vector[S * K_detection] detection;
  for (p in 1:P) {
    interaction[((p - 1) * K_interaction + 1):(p * K_interaction)] = written_interaction[p] * own(b_interaction, p, K_interaction);
  }
  for (s in 1:S) {
    occupancy[((s - 1) * K_occupancy + 1):(s * K_occupancy)] = written_occupancy[s] * own(b_occupancy, s, K_occupancy);
    detection[((s - 1) * K_detection + 1):(s * K_detection)] = written_detection[s] * own(b_detection, s, K_detection);
  }
}
