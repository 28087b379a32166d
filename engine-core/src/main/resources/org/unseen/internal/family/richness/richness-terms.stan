  vector[n + 1] by_sites = rising(alpha_psi, whole, n) + rising(beta_psi, whole, n)[backwards]
      - (lgamma(alpha_psi + beta_psi + n) - lgamma(alpha_psi + beta_psi));
  vector[rows(log_ways)] term = log_ways + by_sites[at_occupied] + rising(beta_p, whole, most)[at_misses]
      - rising(alpha_p + beta_p, whole, most)[at_chances];
