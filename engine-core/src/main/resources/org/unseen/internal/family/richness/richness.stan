// Species richness, with presence, psi and p summed out and then drawn. Species with the same data
// are of one kind, and the last kind was never seen. A kind's likelihood is a sum over the sites it
// may occupy, whose terms are looked up in tables of rising factorials.
data {
  int<lower=1> n;  // sites
  int<lower=1> M;  // the padded list
  int<lower=1> K;  // species seen
  int<lower=2> kinds;
  array[K] int kind;
  array[kinds] int detections;
  array[kinds] int terms;
  int<lower=1> fillings;
  array[fillings] int occupied;  // for each way to fill in the presences, the sites occupied
  array[fillings] int chances;  // and the visits to them
  array[sum(terms)] int filling;  // for each term, its filling
  vector[sum(terms)] log_ways;  // and the ways to choose those sites
  vector[2] prior_inclusion;
  matrix[4, 2] prior_shapes;
}
transformed data {
  int most = max(chances);
  vector[max(most, n) + 1] whole;
  array[kinds] int species = rep_array(0, kinds);
  vector[max(detections)] above = rep_vector(0, max(detections));  // species with over 0, 1, 2, ... detections
  array[kinds] int first;
  array[fillings] int at_occupied;
  array[fillings] int at_empty;
  array[fillings] int at_chances;
  array[sum(terms)] int at_misses;
  for (i in 1:rows(whole)) whole[i] = i - 1;
  for (f in 1:fillings) {
    at_occupied[f] = occupied[f] + 1;
    at_empty[f] = n - occupied[f] + 1;
    at_chances[f] = chances[f] + 1;
  }
  for (k in 1:K) {
    species[kind[k]] += 1;
    for (d in 1:detections[kind[k]]) above[d] += 1;
  }
  for (g in 1:kinds) {
    first[g] = g == 1 ? 1 : first[g - 1] + terms[g - 1];
    for (i in first[g]:(first[g] + terms[g] - 1)) at_misses[i] = chances[filling[i]] - detections[g] + 1;
  }
}
parameters {
  real<lower=0, upper=1> inclusion;
  real<lower=0> alpha_psi;
  real<lower=0> beta_psi;
  real<lower=0> alpha_p;
  real<lower=0> beta_p;
}
model {
@include richness-terms.stan
  for (g in 1:(kinds - 1)) target += species[g] * log_sum_exp(segment(term, first[g], terms[g]));
  target += dot_product(above, log(rep_vector(alpha_p, rows(above)) + head(whole, rows(above))));
  target += (M - K) * log1p(inclusion * expm1(log_sum_exp(tail(term, terms[kinds]))));
  inclusion ~ beta(prior_inclusion[1] + K, prior_inclusion[2]);
  alpha_psi ~ @PRIOR1;
  beta_psi ~ @PRIOR2;
  alpha_p ~ @PRIOR3;
  beta_p ~ @PRIOR4;
}
generated quantities {
  int N;
  vector[K] psi;
  vector[K] p;
  {
@include richness-terms.stan
  N = K + binomial_rng(M - K, inv_logit(logit(inclusion) + log_sum_exp(tail(term, terms[kinds]))));
  for (k in 1:K) {
    int g = kind[k];
    int i = filling[first[g] - 1 + categorical_logit_rng(segment(term, first[g], terms[g]))];
    psi[k] = beta_rng(alpha_psi + occupied[i], beta_psi + n - occupied[i]);
    p[k] = beta_rng(alpha_p + detections[g], beta_p + chances[i] - detections[g]);
  }
  }
}
