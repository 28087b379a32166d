// An N-mixture, on whole vectors of sites, with N summed out and then drawn. With t the largest count
// at a site, its likelihood holds the series of c[k] x^(t + k - 1). Sites with a count above 0 come
// first; the others have a closed form, and any without a visit come last. X_detection has a matrix
// for each visit, and 1 / odds is the chance that an animal is missed on them all.
data {
  int<lower=1> units;  // sites
  int<lower=1> n;  // those with a visit
  int<lower=1> seen;  // those with a count above 0
  int<lower=1> J;  // visits; a missed one has a count of 0 and no chance of detection
  array[units * J] int<lower=0> y;
  array[seen] int<lower=2> terms;  // how much of each site's series matters
@if gamma
  vector[2] prior_lambda;
@else
@include regression-data.stan abundance
  matrix[units, C_abundance] X_abundance;
@end
@if inflated
@include regression-data.stan occupancy
  matrix[units, C_occupancy] X_occupancy;
@end
@include regression-data.stan detection
  array[J] matrix[units, C_detection] X_detection;
@if plain_detection
  vector[units] halving;  // a missed visit is a row of zeros, which doubles the odds; this undoes that
@end
@if negbin
  vector[2] prior_size;
@end
@include seasons-data.stan
}
transformed data {
  int L = max(terms);
  int blank = n - seen;
  matrix[J, units] counts = to_matrix(y, J, units);
  array[seen] int t;
  vector[seen] largest;
  vector[max(y) + L] whole;  // 0, 1, 2, ...
  vector[max(y)] above = rep_vector(0, max(y));  // the sites whose t is above each of those
  array[seen] vector[L] log_c;  // relative to the first term
  array[L] vector[seen] c;
  row_vector[C_detection] counted = rep_row_vector(0, C_detection);
@if stacked
@else
  int seasons = 1;
  array[units] int season = rep_array(1, units);
@end
@if gamma
  real size_value = prior_lambda[1];
@end
  for (j in 1:J) counted += counts[j] * X_detection[j];
  for (k in 1:rows(whole)) whole[k] = k - 1;
  for (i in 1:seen) {
    t[i] = max(segment(y, (i - 1) * J + 1, J));
    largest[i] = t[i];
    for (k in 1:t[i]) above[k] += 1;
    log_c[i, 1] = 0;
    for (k in 2:L) {
      real N = t[i] + k - 1;
      log_c[i, k] = log_c[i, k - 1] + (J - 1) * log(N) - sum(log(N - col(counts, i)));
@if gamma
      log_c[i, k] += log(N - 1 + size_value);
@end
    }
    for (k in 1:L) c[k, i] = exp(log_c[i, k]);
  }
}
parameters {
@if gamma
@else
@include regression-parameters.stan abundance
@end
@if inflated
@include regression-parameters.stan occupancy
@end
@include regression-parameters.stan detection
@if negbin
  real<lower=0> size_value;
@end
}
model {
@include nmixture-terms.stan n
@if poisson
@if inflated
  vector[n] log_none = -lambda;
  vector[blank] log_blank = tail(x, blank);
@end
@else
  vector[n] log_none = -size_value * log(1 + lambda / size_value);
  vector[blank] log_blank = -size_value * log(1 - tail(x, blank));
@end
@if horner
  real sums = sum(log(series)) + dot_product(largest, log(x_seen));
@if negbin
  sums += dot_product(above, log(head(whole, rows(above)) + size_value));
@end
@else
  real sums = dot_product(largest, log_x);
  for (i in 1:seen) {
@include nmixture-site.stan
    sums += log_sum_exp(term);
  }
@end
  // An overflow far from the posterior would pass for an infinitely good fit.
  if (is_inf(sums)) reject("A series overflowed.");
@if grouped_detection
  target += sums;
  for (j in 1:J) target += counts[j] * (X_detection[j] * c_detection);
@else
  target += sums + counted * c_detection;
@end
@if inflated
  target += sum(log(head(present, seen))) + sum(head(log_none, seen)) - sum(log(1 + present));
  target += sum(log(1 + tail(present, blank) .* exp(tail(log_none, blank) + log_blank)));
@include regression-prior.stan occupancy
@else
@if poisson
  target += sum(x) - sum(x_seen) - sum(lambda);
@else
  target += sum(log_none) + sum(log_blank);
@end
@end
@if gamma
@else
@include regression-prior.stan abundance
@end
@include regression-prior.stan detection
@if negbin
  size_value ~ @SIZE_PRIOR;
@end
}
generated quantities {
@if gamma
@else
@include regression-report.stan abundance
@end
@if inflated
@include regression-report.stan occupancy
@end
@include regression-report.stan detection
@if stacked
  vector[seasons] N_total;
  vector[seasons] mean_abundance;
  real growth;
@else
  real N_total;
@end
  {
@include nmixture-terms.stan units
  vector[seasons] total = rep_vector(0, seasons);
  vector[seasons] unseen = rep_vector(1e-300, seasons);
@if stacked
@if inflated
  vector[units] expected = lambda .* present ./ (1 + present);
@else
  vector[units] expected = lambda;
@end
@include seasons-means.stan abundance
@end
  for (i in 1:seen) {
@if horner
    real left = uniform_rng(0, 1) * series[i] - 1;
    real power = 1;
    int k = 1;
    while (left > 0 && k < L) {
@if negbin
      power *= x[i] * (size_value + t[i] + k - 1);
@else
      power *= x[i];
@end
      k += 1;
      left -= c[k, i] * power;
    }
@else
@include nmixture-site.stan
    int k = categorical_logit_rng(term);
@end
    total[season[i]] += t[i] + k - 1;
  }
  for (i in (seen + 1):units) {
@if poisson
    real rate = x[i];
@if inflated
    real missed = present[i] * exp(x[i] - lambda[i]);
@end
@else
    real rate = gamma_rng(size_value, 1) * x[i] / (1 - x[i]);
@if inflated
    real missed = present[i] * pow((1 + lambda[i] / size_value) * (1 - x[i]), -size_value);
@end
@end
@if inflated
    rate *= bernoulli_rng(missed / (1 + missed));
@end
    unseen[season[i]] += rate;
  }
  total += to_vector(poisson_rng(unseen));
@if stacked
  N_total = total;
@else
  N_total = total[1];
@end
  }
}
