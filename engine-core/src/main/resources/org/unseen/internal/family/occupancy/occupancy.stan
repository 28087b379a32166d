// Occupancy of one species, on whole vectors of sites, with presence summed out and then drawn.
// Sites with a detection come first, and any without a visit last. X_detection has a matrix for each
// visit, which predicts the opposite of what was recorded. So 1 / odds is the chance of a site's
// history if it is occupied.
data {
  int<lower=1> units;  // sites
  int<lower=1> n;  // those with a visit
  int<lower=0> seen;  // those with a detection
  int<lower=1> J;  // visits
@include regression-data.stan occupancy
@include regression-data.stan detection
  matrix[units, C_occupancy] X_occupancy;
  array[J] matrix[units, C_detection] X_detection;
@if plain_detection
  vector[units] halving;  // a missed visit is a row of zeros, which doubles the odds; this undoes that
@end
@include seasons-data.stan
}
transformed data {
  vector[n] blank = append_row(rep_vector(0, seen), rep_vector(1, n - seen));
}
parameters {
@include regression-parameters.stan occupancy
@include regression-parameters.stan detection
}
model {
@include occupancy-terms.stan n
@if logs
  target += dot_product(1 - blank, log_chance) + sum(log(fma(psi, exp(blank .* log_chance) - blank, blank)));
@else
  target += sum(log(fma(blank, odds, present) ./ fma(odds, present, odds)));
@end
@include regression-prior.stan occupancy
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan occupancy
@include regression-report.stan detection
@if stacked
  vector[seasons] occupied;
  vector[seasons] mean_occupancy;
  real growth;
@else
  int occupied;
@end
  {
@include occupancy-terms.stan units
@if logs
  vector[units] missed = psi .* exp(log_chance);
  array[units - seen] int z = bernoulli_rng(tail(missed ./ (missed + (1 - psi)), units - seen));
@else
  array[units - seen] int z = bernoulli_rng(tail(present ./ (present + odds), units - seen));
@end
@if stacked
@if logs
  vector[units] expected = psi;
@else
  vector[units] expected = present ./ (1 + present);
@end
  occupied = member * append_row(rep_vector(1, seen), to_vector(z));
@include seasons-means.stan occupancy
@else
  occupied = seen + sum(z);
@end
  }
}
