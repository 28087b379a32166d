  int<lower=1> K_PART;
  matrix[K_PART, 2] prior_PART;  // the centre and scale of each coefficient
  vector[K_PART] pooled_PART;  // 1 if it shares in a multivariate Cauchy, 0 if it is normal
  matrix[K_PART, K_PART + 1] written_PART;  // undoes any standardising
