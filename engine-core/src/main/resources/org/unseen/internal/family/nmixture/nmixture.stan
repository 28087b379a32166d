// An N-mixture, with N summed out and then drawn. With t the largest count at a site, its
// likelihood holds the series of c[N] x^N over N >= t. Sites with a count above 0 come first; the
// others have a closed form. The last column of each X is the offset.
functions {
@include regression-functions.stan
  // The log chance that an animal at each site is missed on all its visits.
  vector log_missed(matrix W, vector b, int J) {
    return (rep_row_vector(-1, J) * to_matrix(log1p_exp(W * append_row(b, 1)), J, rows(W) / J))';
  }
}
data {
  int<lower=1> n;  // sites
  int<lower=1> seen;  // sites with a count above 0
  int<lower=1> J;  // visits; a missed one has a count of 0 and no chance of detection
  array[n * J] int<lower=0> y;
  array[seen] int<lower=1> terms;  // where each site's series is cut off
@if gamma
  vector[2] prior_lambda;
@else
@include regression-data.stan abundance
  matrix[n, K_abundance + 1] X_abundance;
@end
@if inflated
@include regression-data.stan occupancy
  matrix[n, K_occupancy + 1] X_occupancy;
@end
@include regression-data.stan detection
  matrix[n * J, K_detection + 1] X_detection;
@if negbin
  vector[2] prior_size;
@end
}
transformed data {
  int blank = n - seen;
  array[seen] int t;
  vector[seen] largest;
  vector[max(y) + max(terms)] whole;  // 0, 1, 2, ...
  array[seen] vector[max(terms)] log_c;  // relative to the first term
  array[seen] vector[max(terms)] c;
  vector[K_detection] counted = head((to_row_vector(y) * X_detection)', K_detection);
@if gamma
  real size_value = prior_lambda[1];
  vector[n] log_mean = rep_vector(log(prior_lambda[1] / prior_lambda[2]), n);
@end
  for (k in 1:rows(whole)) whole[k] = k - 1;
  for (i in 1:seen) {
    t[i] = max(segment(y, (i - 1) * J + 1, J));
    largest[i] = t[i];
    log_c[i, 1] = 0;
    for (k in 2:max(terms)) {
      real N = t[i] + k - 1;
      log_c[i, k] = log_c[i, k - 1] + (J - 1) * log(N) - sum(log(N - to_vector(segment(y, (i - 1) * J + 1, J))));
@if gamma
      log_c[i, k] += log(N - 1 + size_value);
@end
    }
    c[i] = exp(log_c[i]);
  }
}
parameters {
@if gamma
@else
  vector[K_abundance] b_abundance;
@end
@if inflated
  vector[K_occupancy] b_occupancy;
@end
  vector[K_detection] b_detection;
@if negbin
  real<lower=0> size_value;
@end
}
model {
@include nmixture-terms.stan
@if poisson
  vector[n] log_none = -exp(log_mean);
  vector[blank] log_blank = tail(x, blank);
@else
  vector[n] log_none = size_value * (log(size_value) - log_total);
  vector[blank] log_blank = -size_value * log1m(tail(x, blank));
@end
  vector[seen] series;
  for (i in 1:seen) {
@if horner
    real x_i = x[i];
    real s = c[i, terms[i]];
    for (k in 1:(terms[i] - 1)) s = fma(s, x_i, c[i, terms[i] - k]);
    series[i] = log(s);
@else
@if negbin
    series[i] = log_sum_exp(head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i] + segment(rising, t[i] + 1, terms[i]));
@else
    series[i] = log_sum_exp(head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i]);
@end
@end
  }
  // An overflow far from the posterior would pass for an infinitely good fit.
  if (is_inf(sum(series))) reject("A series overflowed.");
  target += sum(series) + dot_product(largest, head(log_x, seen)) + dot_product(counted, b_detection);
@if inflated
  target += sum(head(eta, seen)) + sum(head(log_none, seen)) - sum(log1p_exp(eta));
  target += sum(log1p_exp(tail(eta, blank) + tail(log_none, blank) + log_blank));
@include regression-prior.stan occupancy
@else
  target += sum(log_none) + sum(log_blank);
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
  int N_total = sum(t) - seen;
  {
@include nmixture-terms.stan
  for (i in 1:seen) {
@if negbin
    N_total += categorical_logit_rng(head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i] + segment(rising, t[i] + 1, terms[i]));
@else
    N_total += categorical_logit_rng(head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i]);
@end
  }
@if poisson
@if inflated
  for (i in (seen + 1):n) {
    if (x[i] > 0 && bernoulli_rng(inv_logit(eta[i] + x[i] - exp(log_mean[i])))) N_total += poisson_rng(x[i]);
  }
@else
  N_total += poisson_rng(sum(tail(x, blank)) + 1e-300);
@end
@else
  for (i in (seen + 1):n) {
    real rate = gamma_rng(size_value, 1) * x[i] / (1 - x[i]);
@if inflated
    rate *= bernoulli_rng(inv_logit(eta[i] + size_value * (log(size_value) - log_total[i] - log1m(x[i]))));
@end
    if (rate > 0) N_total += poisson_rng(rate);
  }
@end
  }
}
