// Cormack-Jolly-Seber survival, on whole vectors of the kinds of animal, which differ in their covariates.
// Each X has a matrix for each interval, and each tally a column.
data {
  int<lower=1> n;  // kinds of animal
  int<lower=1> steps;  // intervals
  vector[steps] span;  // their lengths
@include regression-data.stan survival
@include regression-data.stan detection
  array[steps] matrix[n, C_survival] X_survival;
  array[steps] matrix[n, C_detection] X_detection;
  matrix[n, steps] alive;  // known to have lived through the interval
  matrix[n, steps] missed;  // and not caught at its end
  matrix[n, steps] vanished;  // released at its start and never seen again
}
parameters {
@include regression-parameters.stan survival
@include regression-parameters.stan detection
}
model {
@include regression-coefficients.stan survival
@include regression-coefficients.stan detection
  vector[n] unseen = rep_vector(1, n);
  for (back in 1:steps) {
    int t = steps + 1 - back;
    vector[n] log_phi = span[t] * log_inv_logit(X_survival[t] * c_survival);
    vector[n] logit_p = X_detection[t] * c_detection;
    vector[n] log_p = log_inv_logit(logit_p);
    unseen = exp(log_phi + log_p - logit_p) .* unseen - expm1(log_phi);
    target += dot_product(col(alive, t), log_phi + log_p) - dot_product(col(missed, t), logit_p)
        + dot_product(col(vanished, t), log(unseen));
  }
@include regression-prior.stan survival
@include regression-prior.stan detection
}
generated quantities {
@include regression-report.stan survival
@include regression-report.stan detection
}
