@if stacked
  int<lower=2> seasons;
  real steps;  // from the first to the last
  array[units] int season;
  matrix[seasons, units] member;  // 1 in a site's own season
@end
