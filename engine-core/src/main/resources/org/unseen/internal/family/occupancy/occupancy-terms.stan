@include regression-coefficients.stan occupancy
@include regression-coefficients.stan detection
@if logs
  vector[PART] psi = @INVERSE(block(X_occupancy, 1, 1, PART, C_occupancy) * c_occupancy);
  vector[PART] log_chance = log(@INVERSE(-(block(X_detection[1], 1, 1, PART, C_detection) * c_detection)));
  for (j in 2:J) log_chance += log(@INVERSE(-(block(X_detection[j], 1, 1, PART, C_detection) * c_detection)));
@else
  vector[PART] present = exp(block(X_occupancy, 1, 1, PART, C_occupancy) * c_occupancy);
@include visit-odds.stan PART
@end
