// Occupancy of one species, with presence summed out and then drawn.
functions {
@include regression-functions.stan
@include occupancy-functions.stan
}
data {
  int<lower=1> n;  // sites
  int<lower=1> seen;  // sites with a detection
  int<lower=1> J;  // visits
@include regression-data.stan occupancy
@include regression-data.stan detection
  matrix[n, K_occupancy + 1] X_occupancy;
  matrix[n * J, K_detection + 1] X_detection;
}
parameters {
  vector[K_occupancy] b_occupancy;
  vector[K_detection] b_detection;
}
model {
@include regression-prior.stan occupancy
@include regression-prior.stan detection
  target += species_log_likelihood(X_occupancy, X_detection, append_row(b_occupancy, 1), append_row(b_detection, 1), seen, J);
}
generated quantities {
@include regression-report.stan occupancy
@include regression-report.stan detection
  int occupied = seen;
  if (n > seen) {
    vector[n - seen] eta = tail(X_occupancy * append_row(b_occupancy, 1), n - seen);
@if probit
    eta = log(Phi(eta)) - log(Phi(-eta));
@end
    occupied += sum(bernoulli_rng(inv_logit(eta + log_missed(X_detection, append_row(b_detection, 1), seen, J))));
  }
}
