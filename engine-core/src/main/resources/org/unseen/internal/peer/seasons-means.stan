  mean_PART = (member * expected) ./ (member * rep_vector(1, units));
  growth = pow(mean_PART[seasons] / mean_PART[1], 1 / steps);
