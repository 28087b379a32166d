  // Coefficients that the data pin down are sampled as they are, and the rest as standard scores.
  vector[K] mu = block(from_scores, 1, 1, K, K) * scores + col(from_scores, K + 1);
  vector[K] sigma = spread .* unit;
@if correlated
  vector[K] given = sigma .* (1 - first + sqrt(1 - square(rho)) * first);
  row_vector[M] anchor = fma(loose[K_occupancy + 1], mu[K_occupancy + 1] + (sigma[K_occupancy + 1] - 1) * raw[K_occupancy + 1], raw[K_occupancy + 1]);
  matrix[K, M] centre = rep_matrix(mu, M) + first * (rho * sigma[1] / sigma[K_occupancy + 1] * (anchor - mu[K_occupancy + 1]));
@else
  vector[K] given = sigma;
  matrix[K, M] centre = rep_matrix(mu, M);
@end
  matrix[K, M] b = fma(loose, centre + diag_pre_multiply(given - 1, raw), raw);
@if tallied
@if probit
  row_vector[M] psi = Phi(b[1]);
  row_vector[M] log_miss = log(Phi(-b[2]));
  row_vector[M] absent = Phi(-b[1]);
  row_vector[M] log_l = fma(found_by, log(psi), fma(hits_by, log(Phi(b[2])), misses_by .* log_miss));
  for (g in 1:G) log_l = fma(blank_by[g], log(fma(psi, exp(effort[g] * log_miss), absent)), log_l);
@else
  row_vector[M] log_miss = -log(1 + exp(b[2]));
  row_vector[M] log_l = fma(found_by, b[1], fma(hits_by, b[2], fma(hits_by + misses_by, log_miss, -sites_by .* log(1 + exp(b[1])))));
  for (g in 1:G) log_l = fma(blank_by[g], log(1 + exp(b[1] + effort[g] * log_miss)), log_l);
@end
@else
  matrix[n, M] eta = X_occupancy * (of_occupancy * b + occupancy_offset);
  matrix[K - K_occupancy + 1, M] c = of_detection * b + detection_offset;
@if probit
  matrix[n, M] chance = Phi(fma(signs[1], X_detection[1] * c, certain[1]));
  for (j in 2:J) chance = chance .* Phi(fma(signs[j], X_detection[j] * c, certain[j]));
  row_vector[M] log_l = rep_row_vector(1, n) * log(fma(Phi(eta), chance - blank, blank));
@else
  matrix[n, M] present = exp(eta);
@if patchy
  matrix[n, M] odds = 1 + made[1] .* exp(X_detection[1] * c);
  for (j in 2:J) odds = fma(odds, made[j] .* exp(X_detection[j] * c), odds);
@else
  matrix[n, M] odds = 1 + exp(X_detection[1] * c);
  for (j in 2:J) odds = fma(odds, exp(X_detection[j] * c), odds);
@end
  row_vector[M] log_l = rep_row_vector(1, n) * log(fma(blank, odds, present) ./ fma(odds, present, odds)) + columns_dot_product(counted, c);
@end
@end
