  vector[K_PART] b_PART;
@if penalised_PART
  vector<lower=0>[S_PART] sd_PART;
  vector[R_PART] scores_PART;
@end
