// Capture models M0, Mt and Mb, with the padded list summed out and N then drawn.
data {
  int<lower=1> M;  // the padded list
  int<lower=1> K;  // animals caught
  int<lower=1> R;  // capture probabilities
  vector[R] captures;
  vector[R] escapes;  // among the animals caught
  vector[R] per_unseen;  // escapes of each animal never caught
  matrix[R, 2] prior;
  vector[2] prior_inclusion;
}
parameters {
  real<lower=0, upper=1> inclusion;
  vector<lower=0, upper=1>[R] p;
}
model {
  vector[R] log_escape = log1m(p);
  inclusion ~ beta(prior_inclusion[1] + K, prior_inclusion[2]);
  target += dot_product(captures + col(prior, 1) - 1, log(p)) + dot_product(escapes + col(prior, 2) - 1, log_escape);
  target += (M - K) * log1p(inclusion * expm1(dot_product(per_unseen, log_escape)));
}
generated quantities {
  int N = K + binomial_rng(M - K, inv_logit(logit(inclusion) + dot_product(per_unseen, log1m(p))));
}
