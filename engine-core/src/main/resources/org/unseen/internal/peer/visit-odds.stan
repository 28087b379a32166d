@if plain_detection
  vector[PART] odds = fma(head(halving, PART), exp(block(X_detection[1], 1, 1, PART, C_detection) * c_detection), head(halving, PART));
@else
  vector[PART] odds = 1 + exp(block(X_detection[1], 1, 1, PART, C_detection) * c_detection);
@end
  for (j in 2:size(X_detection)) odds = fma(odds, exp(block(X_detection[j], 1, 1, PART, C_detection) * c_detection), odds);
