  int<lower=1> K_PART;
@if plain_PART
  int<lower=1> C_PART;  // columns: one for each coefficient
@else
  int<lower=2> C_PART;  // columns: one for each coefficient, then any with a penalty, then the offset
  matrix[C_PART, C_PART] identity_PART;  // joins coefficients, as append_row would cost Stan its faster memory layout
@end
  vector[K_PART] centre_PART;
  vector[K_PART] scale_PART;  // of a normal prior, or of the wide normal that damps a Cauchy's far tail
  vector[K_PART] weight_PART;  // 1 over the scale of the multivariate Cauchy, or 0 for a coefficient that is not in it
  real power_PART;  // the Cauchy's exponent, or 0 if there is none
  matrix[K_PART, K_PART + 1] written_PART;  // undoes any standardising
@if penalised_PART
  int<lower=1> S_PART;  // penalised terms
  int<lower=1> R_PART;  // their coefficients
  array[R_PART] int term_PART;
  vector[R_PART] information_PART;  // roughly what the data say of each; only the speed rests on these two
  vector[R_PART] pull_PART;
  matrix[S_PART, 2] prior_sd_PART;
  array[S_PART] int gamma_PART;  // 1 for a gamma prior, 0 for a half-normal
@end
@if grouped_PART
  int<lower=1> M_PART;  // matrices in X_PART
  int<lower=1> G_PART;  // random intercepts
  int<lower=1> rows_PART;
  array[M_PART, G_PART, rows_PART] int level_PART;  // each row's effect, among the penalised coefficients
  array[M_PART] vector[rows_PART] sign_PART;  // -1 where a row of X_PART is negated
@end
