@if negbin
    vector[terms[i]] term = head(log_c[i], terms[i]) + to_matrix(head(whole, terms[i])) * segment(log_x, i, 1) + segment(rising, t[i] + 1, terms[i]);
@else
    vector[terms[i]] term = head(log_c[i], terms[i]) + to_matrix(head(whole, terms[i])) * segment(log_x, i, 1);
@end
