@if gamma
  vector[PART] lambda = rep_vector(prior_lambda[1] / prior_lambda[2], PART);
@else
@include regression-coefficients.stan abundance
  vector[PART] lambda = exp(block(X_abundance, 1, 1, PART, C_abundance) * c_abundance);
@end
@if inflated
@include regression-coefficients.stan occupancy
  vector[PART] present = exp(block(X_occupancy, 1, 1, PART, C_occupancy) * c_occupancy);
@end
@include regression-coefficients.stan detection
@include visit-odds.stan PART
@if poisson
  vector[PART] x = lambda ./ odds;
@else
  vector[PART] x = lambda ./ ((lambda + size_value) .* odds);
@end
  vector[seen] x_seen = head(x, seen);
@if horner
@if negbin
  vector[seen] factor = x_seen .* (largest + (size_value + (L - 2)));
  vector[seen] series = fma(factor, c[L], c[L - 1]);
  for (k in 2:(L - 1)) {
    factor = factor - x_seen;
    series = fma(series, factor, c[L - k]);
  }
@else
  vector[seen] series = fma(x_seen, c[L], c[L - 1]);
  for (k in 2:(L - 1)) series = fma(series, x_seen, c[L - k]);
@end
@else
  vector[seen] log_x = log(x_seen);
@if negbin
  vector[rows(whole)] factors = log(whole + rep_vector(size_value, rows(whole)));
  vector[rows(whole)] rising = cumulative_sum(factors) - factors;
@end
@end
