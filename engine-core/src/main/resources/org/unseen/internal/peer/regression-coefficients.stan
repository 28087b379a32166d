@if penalised_PART
  vector[R_PART] spread_PART = inv_sqrt(information_PART + inv_square(sd_PART[term_PART]));
  vector[R_PART] u_PART = spread_PART .* fma(spread_PART, pull_PART, scores_PART);
@end
@if curved_PART
  vector[C_PART] c_PART = block(identity_PART, 1, 1, C_PART, K_PART) * b_PART + col(identity_PART, C_PART)
      + block(identity_PART, 1, K_PART + 1, C_PART, C_PART - K_PART - 1) * head(u_PART, C_PART - K_PART - 1);
@else
@if plain_PART
  vector[C_PART] c_PART = b_PART;
@else
  vector[C_PART] c_PART = block(identity_PART, 1, 1, C_PART, K_PART) * b_PART + col(identity_PART, C_PART);
@end
@end
