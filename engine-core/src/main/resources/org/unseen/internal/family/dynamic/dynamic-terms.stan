@include regression-coefficients.stan occupancy
@include regression-coefficients.stan colonisation
@include regression-coefficients.stan extinction
@include regression-coefficients.stan detection
  vector[n] psi = @INVERSE(X_occupancy * c_occupancy);
  vector[n * steps_colonisation] gain = @INVERSE(X_colonisation * c_colonisation);
  vector[n * steps_extinction] loss = @INVERSE(X_extinction * c_extinction);
@if probit
  vector[cells] odds = inv(Phi(X_detection[1] * -c_detection));
  for (j in 2:width) odds = odds ./ Phi(X_detection[j] * -c_detection);
@else
@include visit-odds.stan cells
@end
