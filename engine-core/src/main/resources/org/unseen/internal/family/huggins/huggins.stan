// Huggins's closed population, on whole vectors of the kinds of animal, which differ in their covariates.
// X_detection has a matrix for each occasion, and each tally a column. Any after the first steps are for
// animals that were caught before.
data {
  int<lower=1> n;  // kinds of animal
  int<lower=2> steps;  // occasions
  int<lower=2> J;
@include regression-data.stan detection
  array[J] matrix[n, C_detection] X_detection;
  vector[n] animals;
  matrix[n, J] exposed;
  matrix[n, J] caught;
}
parameters {
@include regression-parameters.stan detection
}
model {
@include regression-coefficients.stan detection
  vector[n] total = rep_vector(0, n);
  for (j in 1:J) {
    vector[n] logit_p = X_detection[j] * c_detection;
    vector[n] hazard = log1p_exp(logit_p);
    target += dot_product(col(caught, j), logit_p) - dot_product(col(exposed, j), hazard);
    if (j <= steps) total += hazard;
  }
  target += -dot_product(animals, log1m_exp(-total));
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan detection
  real N;
  {
@include regression-coefficients.stan detection
  vector[n] total = rep_vector(0, n);
  for (j in 1:steps) total += log1p_exp(X_detection[j] * c_detection);
  N = sum(animals) + sum(neg_binomial_rng(animals, expm1(total)));
  }
}
