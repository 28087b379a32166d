  target += regression_prior((b_PART - col(prior_PART, 1)) ./ col(prior_PART, 2), pooled_PART);
@if penalised_PART
  target += normal_lpdf(u_PART | 0, sd_PART[term_PART]) + sum(log(spread_PART));
  for (k in 1:S_PART) {
    if (gamma_PART[k]) segment(sd_PART, k, 1) ~ gamma(prior_sd_PART[k, 1], prior_sd_PART[k, 2]);
    else segment(sd_PART, k, 1) ~ normal(0, prior_sd_PART[k, 2]);
  }
@end
