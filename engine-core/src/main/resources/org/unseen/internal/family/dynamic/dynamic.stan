// Dynamic occupancy of one species, with presence summed out over the seasons and then drawn backwards.
// Every vector runs over the sites of each season in turn. The last column of each X is the offset.
functions {
@include regression-functions.stan
  // The chance of each season's detections at an occupied site. X is signed by what was seen.
  vector if_present(data array[] matrix X, vector b) {
@if probit
    vector[rows(X[1])] chance = Phi(X[1] * b);
    for (j in 2:size(X)) chance = chance .* Phi(X[j] * b);
    return chance;
@else
    vector[rows(X[1])] odds = 1 + exp(X[1] * b);
    for (j in 2:size(X)) odds = odds .* (1 + exp(X[j] * b));
    return inv(odds);
@end
  }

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
  matrix[n, K_occupancy + 1] X_occupancy;
  matrix[n * steps_colonisation, K_colonisation + 1] X_colonisation;
  matrix[n * steps_extinction, K_extinction + 1] X_extinction;
  array[width] matrix[n * seasons, K_detection + 1] X_detection;
  vector[n * seasons] blank;  // 1 where nothing was detected
}
parameters {
  vector[K_occupancy] b_occupancy;
  vector[K_colonisation] b_colonisation;
  vector[K_extinction] b_extinction;
  vector[K_detection] b_detection;
}
model {
  vector[n * seasons] chance = if_present(X_detection, append_row(b_detection, 1));
  vector[n * steps_colonisation] gain = @INVERSE(X_colonisation * append_row(b_colonisation, 1));
  vector[n * steps_extinction] loss = @INVERSE(X_extinction * append_row(b_extinction, 1));
  vector[n] psi = @INVERSE(X_occupancy * append_row(b_occupancy, 1));
  vector[n] present = psi .* head(chance, n);
  vector[n] empty = (1 - psi) .* head(blank, n);
  for (t in 1:(seasons - 1)) {
    vector[n] net = empty .* segment(gain, step_at(t, steps_colonisation, n), n) - present .* segment(loss, step_at(t, steps_extinction, n), n);
    present = (present + net) .* segment(chance, t * n + 1, n);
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
    vector[n * seasons] chance = if_present(X_detection, append_row(b_detection, 1));
    vector[n * steps_colonisation] gain = @INVERSE(X_colonisation * append_row(b_colonisation, 1));
    vector[n * steps_extinction] loss = @INVERSE(X_extinction * append_row(b_extinction, 1));
    vector[n] psi = @INVERSE(X_occupancy * append_row(b_occupancy, 1));
    vector[n] expected = psi;
    array[seasons] vector[n] filtered;
    array[n] int z;
    for (t in 1:seasons) {
      vector[n] present = expected .* segment(chance, (t - 1) * n + 1, n);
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
