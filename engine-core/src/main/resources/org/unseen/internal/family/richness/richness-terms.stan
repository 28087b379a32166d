  // A table of log rising factorials, of length 0, 1, 2, ..., is the running sum of these, less themselves.
  vector[n + 1] of_present = log(rep_vector(alpha_psi, n + 1) + head(whole, n + 1));
  vector[n + 1] of_absent = log(rep_vector(beta_psi, n + 1) + head(whole, n + 1));
  vector[most + 1] of_visits = log(rep_vector(alpha_p + beta_p, most + 1) + head(whole, most + 1));
  vector[most + 1] of_misses = log(rep_vector(beta_p, most + 1) + head(whole, most + 1));
  vector[n + 1] present = cumulative_sum(of_present) - of_present - (lgamma(alpha_psi + beta_psi + n) - lgamma(alpha_psi + beta_psi));
  vector[n + 1] absent = cumulative_sum(of_absent) - of_absent;
  vector[most + 1] visits = cumulative_sum(of_visits) - of_visits;
  vector[most + 1] misses = cumulative_sum(of_misses) - of_misses;
  vector[fillings] by_filling = present[at_occupied] + absent[at_empty] - visits[at_chances];
  vector[rows(log_ways)] term = log_ways + by_filling[filling] + misses[at_misses];
