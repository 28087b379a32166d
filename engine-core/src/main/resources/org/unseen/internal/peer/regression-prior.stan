  b_PART ~ normal(col(prior_PART, 1), col(prior_PART, 2));
