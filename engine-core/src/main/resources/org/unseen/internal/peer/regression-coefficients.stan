@if penalised_PART
  vector[R_PART] spread_PART = inv_sqrt(information_PART + inv_square(sd_PART[term_PART]));
  vector[R_PART] u_PART = spread_PART .* fma(spread_PART, pull_PART, scores_PART);
  vector[C_PART] c_PART = append_row(append_row(b_PART, u_PART), 1);
@else
  vector[C_PART] c_PART = append_row(b_PART, 1);
@end
