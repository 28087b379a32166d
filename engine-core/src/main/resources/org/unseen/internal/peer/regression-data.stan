  int<lower=1> K_PART;
  matrix[K_PART, 2] prior_PART;  // the mean and sd of each coefficient
  matrix[K_PART, K_PART + 1] written_PART;  // undoes any standardising
