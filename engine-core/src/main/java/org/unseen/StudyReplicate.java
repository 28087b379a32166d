package org.unseen;

import java.util.List;

/** One replicate as a {@link StudyGenerator} sees it. The engine implements this; you do not. */
public interface StudyReplicate {
  /** A number of the scenario, by its table and key: "design.sites" or "truth.p". */
  double number(String path);

  /** A value of the scenario as text, such as "violations.pattern". */
  String text(String path);

  /** A uniform variate, between 0 and 1. */
  double uniform();

  /** A standard normal variate. */
  double normal();

  /** A gamma variate of rate 1. */
  double gamma(double shape);

  /** A Poisson variate. */
  int poisson(double mean);

  /** A binomial variate. */
  int binomial(int trials, double probability);

  /** Gives a true value that this data set realised, such as N_total, under a fit's name for it. */
  void truth(String name, double value);

  /** Gives a covariate with a value for each site. */
  void siteCovariate(String name, double[] values);

  /** Gives a covariate as {@code values[site][visit]}. */
  void visitCovariate(String name, double[][] values);

  /** Gives one species' counts or detections as {@code [site][visit]}; -1 is a missed visit. */
  void counts(int[][] counts);

  /** Gives several species' detections, as {@code [species][site][visit]}. */
  void counts(List<String> species, int[][][] counts);

  /**
   * Gives the captures of the animals that were caught, as 0 or 1 at {@code [animal][occasion]}.
   */
  void captures(int[][] histories);
}
