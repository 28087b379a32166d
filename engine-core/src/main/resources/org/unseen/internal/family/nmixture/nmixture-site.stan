@if negbin
    vector[terms[i]] term = head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i] + segment(rising, t[i] + 1, terms[i]);
@else
    vector[terms[i]] term = head(log_c[i], terms[i]) + head(whole, terms[i]) * log_x[i];
@end
