@if gamma
@else
  vector[n] log_mean = X_abundance * append_row(b_abundance, 1);
@end
@if inflated
  vector[n] eta = X_occupancy * append_row(b_occupancy, 1);
@end
@if poisson
  vector[n] log_x = log_mean + log_missed(X_detection, b_detection, J);
@else
  vector[n] log_total = log(exp(log_mean) + size_value);
  vector[n] log_x = log_mean - log_total + log_missed(X_detection, b_detection, J);
@end
@if negbin
  vector[rows(whole)] rising = cumulative_sum(append_row(0, log(head(whole, rows(whole) - 1) + size_value)));
@end
  vector[n] x = exp(log_x);
