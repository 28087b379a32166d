  target += regression_prior((b_PART - col(prior_PART, 1)) ./ col(prior_PART, 2), pooled_PART);
