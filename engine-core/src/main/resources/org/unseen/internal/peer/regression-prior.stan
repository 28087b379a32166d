  b_PART ~ normal(centre_PART, scale_PART);
  if (power_PART < 0) target += power_PART * log1p(dot_self(b_PART .* weight_PART));
@if penalised_PART
  target += normal_lpdf(u_PART | 0, sd_PART[term_PART]) + sum(log(spread_PART));
  for (k in 1:S_PART) {
    if (gamma_PART[k]) segment(sd_PART, k, 1) ~ gamma(prior_sd_PART[k, 1], prior_sd_PART[k, 2]);
    else segment(sd_PART, k, 1) ~ normal(0, prior_sd_PART[k, 2]);
  }
@end
