@include regression-coefficients.stan occupancy
@include regression-coefficients.stan availability
@include regression-coefficients.stan detection
  vector[n] psi = @INVERSE(X_occupancy * c_occupancy);
  vector[cells] theta = @INVERSE(X_availability * c_availability);
@if probit
  vector[cells] odds = inv(Phi(X_detection[1] * -c_detection));
  for (j in 2:width) odds = odds ./ Phi(X_detection[j] * -c_detection);
@else
@include visit-odds.stan cells
@end
  vector[cells] by_sample = theta ./ odds + (1 - theta) .* blank;
  vector[n] present = psi .* head(by_sample, n);
  for (k in 2:seasons) present = present .* segment(by_sample, (k - 1) * n + 1, n);
  vector[n] either = present + (1 - psi) .* never;
