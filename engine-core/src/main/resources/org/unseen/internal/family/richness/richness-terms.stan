  vector[n + 1] by_sites = rising(alpha_psi, head(whole, n)) + rising(beta_psi, head(whole, n))[backwards]
      - (lgamma(alpha_psi + beta_psi + n) - lgamma(alpha_psi + beta_psi));
  vector[fillings] by_filling = by_sites[at_occupied] - rising(alpha_p + beta_p, head(whole, most))[at_chances];
  vector[rows(log_ways)] term = log_ways + by_filling[filling] + rising(beta_p, head(whole, most))[at_misses];
