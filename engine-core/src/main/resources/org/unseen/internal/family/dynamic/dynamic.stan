// Dynamic occupancy of one species, with presence summed out over the seasons and then drawn backwards.
// Every vector runs over the sites of each season in turn. X_detection has a matrix for each visit of a
// season, which predicts the opposite of what was recorded. So 1 / odds is the chance of a season's
// history at an occupied site.
functions {
  // Where a season's step starts, in a vector that has one season if it never changes.
  int step_at(int t, int steps, int n) {
    return (min(t, steps) - 1) * n + 1;
  }
}
data {
  int<lower=1> n;  // sites
  int<lower=2> seasons;
  int<lower=1> width;  // visits in one season
  int<lower=1> steps_colonisation;
  int<lower=1> steps_extinction;
@include regression-data.stan occupancy
@include regression-data.stan colonisation
@include regression-data.stan extinction
@include regression-data.stan detection
  matrix[n, C_occupancy] X_occupancy;
  matrix[n * steps_colonisation, C_colonisation] X_colonisation;
  matrix[n * steps_extinction, C_extinction] X_extinction;
  array[width] matrix[n * seasons, C_detection] X_detection;
@if plain_detection
  vector[n * seasons] halving;  // a missed visit is a row of zeros, which doubles the odds; this undoes that
@end
  vector[n * seasons] blank;  // 1 where nothing was detected
}
transformed data {
  int cells = n * seasons;
}
parameters {
@include regression-parameters.stan occupancy
@include regression-parameters.stan colonisation
@include regression-parameters.stan extinction
@include regression-parameters.stan detection
}
model {
@include dynamic-terms.stan
  vector[n] present = psi ./ head(odds, n);
  vector[n] empty = (1 - psi) .* head(blank, n);
  for (t in 1:(seasons - 1)) {
    vector[n] net = empty .* segment(gain, step_at(t, steps_colonisation, n), n) - present .* segment(loss, step_at(t, steps_extinction, n), n);
    present = (present + net) ./ segment(odds, t * n + 1, n);
    empty = (empty - net) .* segment(blank, t * n + 1, n);
@if rescale
    {
      vector[n] total = present + empty;
      target += sum(log(total));
      present = present ./ total;
      empty = empty ./ total;
    }
@end
  }
  target += sum(log(present + empty));
@include regression-prior.stan occupancy
@include regression-prior.stan colonisation
@include regression-prior.stan extinction
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan occupancy
@include regression-report.stan colonisation
@include regression-report.stan extinction
@include regression-report.stan detection
  array[seasons] int occupied;
  vector[seasons] mean_occupancy;
  real growth;
  {
@include dynamic-terms.stan
    vector[n] expected = psi;
    array[seasons] vector[n] filtered;
    array[n] int z;
    for (t in 1:seasons) {
      vector[n] present = expected ./ segment(odds, (t - 1) * n + 1, n);
      filtered[t] = present ./ (present + (1 - expected) .* segment(blank, (t - 1) * n + 1, n));
      mean_occupancy[t] = mean(psi);
      if (t < seasons) {
        vector[n] arrive = segment(gain, step_at(t, steps_colonisation, n), n);
        vector[n] carried = 1 - segment(loss, step_at(t, steps_extinction, n), n) - arrive;
        expected = arrive + filtered[t] .* carried;
        psi = arrive + psi .* carried;
      }
    }
    z = bernoulli_rng(filtered[seasons]);
    occupied[seasons] = sum(z);
    for (back in 1:(seasons - 1)) {
      int t = seasons - back;
      vector[n] away = 1 - to_vector(z);
      vector[n] sign = 1 - 2 * away;
      vector[n] present = filtered[t] .* (1 - away - sign .* segment(loss, step_at(t, steps_extinction, n), n));
      vector[n] empty = (1 - filtered[t]) .* (away + sign .* segment(gain, step_at(t, steps_colonisation, n), n));
      z = bernoulli_rng(present ./ (present + empty));
      occupied[t] = sum(z);
    }
    growth = pow(mean_occupancy[seasons] / mean_occupancy[1], 1.0 / (seasons - 1));
  }
}
