  // X has a row for each site, those with a detection first, and W has J rows for each site. W is
  // negated where nothing was detected. The last column of each is the offset, so a and b end in 1.

  // The log chance that the species was missed at each site without a detection, if it is there.
  vector log_missed(matrix W, vector b, int seen, int J) {
    int blank = rows(W) - seen * J;
@if probit
    vector[blank] visit = log(Phi(block(W, seen * J + 1, 1, blank, cols(W)) * b));
@else
    vector[blank] visit = log_inv_logit(block(W, seen * J + 1, 1, blank, cols(W)) * b);
@end
    return (rep_row_vector(1, J) * to_matrix(visit, J, blank / J))';
  }

  real log_all_succeed(matrix X, vector b) {
@if probit
    return sum(log(Phi(X * b)));
@else
    return bernoulli_logit_glm_lpmf(rep_array(1, rows(X)) | X, 0, b);
@end
  }

  real species_log_likelihood(matrix X, matrix W, vector a, vector b, int seen, int J) {
    int blank = rows(X) - seen;
    real total = 0;
    if (seen > 0) {
      total += log_all_succeed(block(X, 1, 1, seen, cols(X)), a);
      total += log_all_succeed(block(W, 1, 1, seen * J, cols(W)), b);
    }
    if (blank > 0) {
      vector[blank] eta = block(X, seen + 1, 1, blank, cols(X)) * a;
@if probit
      total += sum(log(Phi(-eta) + Phi(eta) .* exp(log_missed(W, b, seen, J))));
@else
      total += sum(log1p_exp(eta + log_missed(W, b, seen, J))) - sum(log1p_exp(eta));
@end
    }
    return total;
  }
