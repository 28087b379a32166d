// Capture model Mh. The trapezoid rule integrates each animal's logit out, and N is then drawn.
data {
  int<lower=1> M;  // the padded list
  int<lower=1> K;  // animals caught
  int<lower=1> occasions;
  vector[occasions] frequency;  // animals caught once, twice, ...
  matrix[2, 2] prior;
  vector[2] prior_inclusion;
}
transformed data {
  int nodes = 41 + 2 * occasions;
  row_vector[nodes] node;
  vector[nodes] weight;
  vector[occasions + 1] captures;
  for (i in 1:nodes) node[i] = -6 + 12.0 * (i - 1) / (nodes - 1);
  weight = softmax(-0.5 * square(node'));
  for (k in 0:occasions) captures[k + 1] = k;
}
parameters {
  real<lower=0, upper=1> inclusion;
  real detection_Intercept;
  real<lower=0> sd_detection_Intercept;
}
model {
  row_vector[nodes] eta = rep_row_vector(detection_Intercept, nodes) + sd_detection_Intercept * node;
  // The chance of any one history with 0, 1, 2, ... captures.
  vector[occasions + 1] chance = exp(captures * eta - rep_matrix(occasions * log(1 + exp(eta)), occasions + 1)) * weight;
  inclusion ~ beta(prior_inclusion[1] + K, prior_inclusion[2]);
  detection_Intercept ~ normal(prior[1, 1], prior[1, 2]);
  sd_detection_Intercept ~ @SD_PRIOR;
  target += dot_product(frequency, log(tail(chance, occasions))) + (M - K) * log1m(inclusion * (1 - chance[1]));
}
generated quantities {
  int N = K + binomial_rng(M - K,
      inv_logit(logit(inclusion) + log(exp(-occasions * log1p_exp(detection_Intercept + sd_detection_Intercept * node)) * weight)));
}
