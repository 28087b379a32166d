// Three-level occupancy of one species, with each sample summed out and then each site. Its seasons are
// samples, and a vector of cells runs over the sites of each in turn. X_detection has a matrix for each
// replicate, which predicts the opposite of what was recorded. So 1 / odds is the chance of a sample's
// history if it holds the species.
data {
  int<lower=1> n;  // sites
  int<lower=1> seen;  // sites with a detection, which come first
  int<lower=2> seasons;  // samples
  int<lower=1> width;  // replicates of one sample
@include regression-data.stan occupancy
@include regression-data.stan availability
@include regression-data.stan detection
  matrix[n, C_occupancy] X_occupancy;
  matrix[n * seasons, C_availability] X_availability;
  array[width] matrix[n * seasons, C_detection] X_detection;
@if plain_detection
  vector[n * seasons] halving;  // a missed visit is a row of zeros, which doubles the odds; this undoes that
@end
  vector[n * seasons] blank;  // 1 where nothing was detected
}
transformed data {
  int cells = n * seasons;
  vector[n] never = append_row(rep_vector(0, seen), rep_vector(1, n - seen));
}
parameters {
@include regression-parameters.stan occupancy
@include regression-parameters.stan availability
@include regression-parameters.stan detection
}
model {
@include three-level-terms.stan
  target += sum(log(either));
@include regression-prior.stan occupancy
@include regression-prior.stan availability
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan occupancy
@include regression-report.stan availability
@include regression-report.stan detection
  int occupied;
  {
@include three-level-terms.stan
    occupied = sum(bernoulli_rng(present ./ either));
  }
}
