package org.unseen.internal.study.plan;

import java.util.List;
import java.util.stream.Stream;

/** The fixed headings of a study's tables. An axis takes its full path rather than one of them. */
public final class Columns {
  /** In replicates.csv, after the axes. */
  public static final List<String> REPLICATES =
      List.of(
          "replicate",
          "fit",
          "parameter",
          "status",
          "truth",
          "estimate",
          "se",
          "lower",
          "upper",
          "p_value",
          "rank",
          "rhat",
          "ess_bulk",
          "squared_error",
          "share_covered",
          "relative_error",
          "reason",
          "version",
          "scenario");

  /** In performance.csv, after the axes and before the measures. */
  public static final List<String> COUNTS = List.of("fit", "parameter", "replicates", "failed");

  /** In performance.csv, each followed by its Monte Carlo standard error. */
  public static final List<String> MEASURES =
      List.of(
          "bias",
          "rmse",
          "coverage",
          "width",
          "power",
          "sign_error",
          "exaggeration",
          "relative_error");

  /** In performance.csv, after the measures. */
  public static final List<String> DETAILS =
      List.of(
          "unconverged",
          "truth",
          "scenario",
          "power_usable",
          "power_usable_mcse",
          "no_interval",
          "open_interval");

  /** In calibration.csv, after the axes. */
  public static final List<String> CALIBRATION =
      List.of("fit", "parameter", "ranked", "statistic", "p_value", "uniform", "scenario");

  /** In search.csv, after the axes. */
  public static final List<String> SEARCH =
      List.of(
          "cost",
          "achieved",
          "achieved_mcse",
          "confirmed",
          "confirmed_mcse",
          "chosen",
          "scenario",
          "replicates",
          "lower",
          "upper");

  /** In differences.csv, after the axes. */
  public static final List<String> DIFFERENCES =
      List.of(
          "fit",
          "versus",
          "parameter",
          "replicates",
          "pairs",
          "bias",
          "bias_mcse",
          "rmse",
          "rmse_mcse",
          "coverage",
          "coverage_mcse",
          "width",
          "width_mcse",
          "power",
          "power_mcse",
          "scenario");

  /** In selection.csv, after the axes. */
  public static final List<String> SELECTION =
      List.of(
          "fit",
          "criterion",
          "replicates",
          "failed",
          "selected",
          "share",
          "share_mcse",
          "weight",
          "weight_mcse",
          "scenario");

  static final List<String> ALL =
      Stream.of(REPLICATES, COUNTS, MEASURES, DETAILS, CALIBRATION, SEARCH, DIFFERENCES, SELECTION)
          .flatMap(List::stream)
          .toList();

  private Columns() {}
}
