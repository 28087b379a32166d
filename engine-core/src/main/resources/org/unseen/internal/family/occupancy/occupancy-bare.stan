// Occupancy of one species, on whole vectors of sites, with presence summed out and then drawn.
// Sites with a detection come first. X_detection has a matrix for each visit, which predicts the opposite
// of what was recorded. So 1 / odds is in proportion to the chance of a site's history if it is occupied.
functions {
@include regression-functions.stan
}
data {
  int<lower=1> n;  // sites
  int<lower=0> seen;  // those with a detection
  int<lower=1> J;  // visits
@include regression-data.stan occupancy
@include regression-data.stan detection
  matrix[n, C_occupancy] X_occupancy;
  array[J] matrix[n, C_detection] X_detection;
}
transformed data {
  // There is no offset, so that column goes. A missed visit then doubles the odds, which blank undoes.
  matrix[n, K_occupancy] X = X_occupancy[:, 1:K_occupancy];
  array[J] matrix[n, K_detection] W = X_detection[:, :, 1:K_detection];
  vector[n] blank = append_row(rep_vector(0, seen), rep_vector(1, n - seen));
  matrix[n - seen, K_occupancy] X_blank = X[(seen + 1):n];
  array[J] matrix[n - seen, K_detection] W_blank = W[:, (seen + 1):n];
  for (j in 1:J) {
    for (i in 1:n) blank[i] *= X_detection[j, i, C_detection] < 0 ? 0.5 : 1;
  }
}
parameters {
  vector[K_occupancy] b_occupancy;
  vector[K_detection] b_detection;
}
model {
  vector[n] present = exp(X * b_occupancy);
  vector[n] odds = 1 + exp(W[1] * b_detection);
  for (j in 2:J) odds = fma(odds, exp(W[j] * b_detection), odds);
  target += sum(log(fma(blank, odds, present) ./ fma(odds, present, odds)));
@include regression-prior.stan occupancy
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan occupancy
@include regression-report.stan detection
  int occupied = seen;
  if (n > seen) {
    vector[n - seen] against = tail(blank, n - seen) .* exp(X_blank * -b_occupancy);
    for (j in 1:J) against = against .* (1 + exp(W_blank[j] * b_detection));
    occupied += sum(bernoulli_rng(inv(1 + against)));
  }
}
