package org.unseen.internal.study.measure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/** All that one fit did over a scenario's replicates, gathered in constant memory. */
public final class FitSummary {
  /** The chance that a right sampler fails calibration, over all its quantities. */
  public static final double FALSE_ALARM = 0.01;

  private static final int MOST_REASONS = 5;
  private static final String OTHER_REASONS = "Other reasons; see replicates.csv.";

  /**
   * Fits that went wrong alike.
   *
   * @param first the number of the first such replicate, whose reason this is
   */
  public record Trouble(FitRecord.Status status, String reason, int first, int count) {}

  private final String name;
  private final int replicates;
  private final double level;
  private final Map<String, Performance> performance = new LinkedHashMap<>();
  private final Map<String, Ranks> ranks = new LinkedHashMap<>();
  private final Map<String, Trouble> troubles = new LinkedHashMap<>();

  /** Starts a summary in which the expected parameters have a row, even if every fit fails. */
  public FitSummary(String name, List<String> expected, int replicates, double level) {
    this.name = name;
    this.replicates = replicates;
    this.level = level;
    expected.forEach(this::of);
  }

  public void add(int replicate, FitRecord fit) {
    for (Result result : fit.results()) {
      if (!result.name().equals(Result.LOG_LIKELIHOOD)) {
        of(result.name()).add(result, fit.status() == FitRecord.Status.OK);
      }
      if (!Double.isNaN(result.posterior().rank())) {
        ranks
            .computeIfAbsent(result.name(), absent -> new Ranks())
            .add((int) result.posterior().rank());
      }
    }
    if (fit.status() != FitRecord.Status.OK) {
      String kind = fit.status() + fit.reason().replaceAll("[0-9.]+", "");
      boolean listed = troubles.containsKey(kind) || troubles.size() < MOST_REASONS;
      troubles.merge(
          listed ? kind : fit.status().word(),
          new Trouble(fit.status(), listed ? fit.reason() : OTHER_REASONS, replicate, 1),
          (old, one) -> new Trouble(old.status(), old.reason(), old.first(), old.count() + 1));
    }
  }

  public String name() {
    return name;
  }

  /** By parameter. */
  public Map<String, Performance> performance() {
    return Collections.unmodifiableMap(performance);
  }

  /** By parameter, and for the log-likelihood; empty unless the truth came from the prior. */
  public Map<String, Ranks> ranks() {
    return Collections.unmodifiableMap(ranks);
  }

  /** Whether these ranks pass, with Bonferroni's allowance for the number of quantities. */
  public boolean isUniform(Ranks tested) {
    return tested.p() >= FALSE_ALARM / ranks.size();
  }

  public boolean isCalibrated() {
    return ranks.values().stream().allMatch(this::isUniform);
  }

  public List<Trouble> troubles() {
    return List.copyOf(troubles.values());
  }

  /** The number of fits that ended so. */
  public int count(FitRecord.Status status) {
    return troubles.values().stream()
        .filter(trouble -> trouble.status() == status)
        .mapToInt(Trouble::count)
        .sum();
  }

  private Performance of(String parameter) {
    return performance.computeIfAbsent(parameter, absent -> new Performance(replicates, level));
  }
}
