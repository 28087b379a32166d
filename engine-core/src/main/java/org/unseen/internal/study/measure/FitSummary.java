package org.unseen.internal.study.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.unseen.internal.model.Part;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/** All that one fit did over a scenario's replicates, gathered in constant memory. */
public final class FitSummary {
  /** The chance that a right sampler fails calibration, over all its quantities. */
  public static final double FALSE_ALARM = 0.01;

  private static final List<String> PREFIXES =
      Stream.of(Part.values()).map(part -> part.key() + "_").toList();

  private final String name;
  private final int replicates;
  private final double level;
  private final Map<String, Performance> performance = new LinkedHashMap<>();
  private final Map<String, Ranks> ranks = new LinkedHashMap<>();

  /** Those of a quantity that no fit has named yet, which it takes over when one does. */
  private final Troubles unnamed = new Troubles();

  private final Troubles cautions = new Troubles();
  private final Set<Integer> sizes = new HashSet<>();

  /** Starts a summary in which the expected parameters have a row, even if every fit fails. */
  public FitSummary(String name, List<String> expected, int replicates, double level) {
    this.name = name;
    this.replicates = replicates;
    this.level = level;
    expected.forEach(this::of);
  }

  public void add(int replicate, FitRecord fit) {
    int contrasts = 0;
    for (Result result : fit.results()) {
      contrasts += isContrast(result.name()) ? 1 : 0;
      if (!Result.isAside(result.name())) {
        of(result.name()).add(replicate, result, fit);
      }
      if (!Double.isNaN(result.posterior().rank())) {
        ranks
            .computeIfAbsent(result.name(), absent -> new Ranks())
            .add((int) result.posterior().rank());
      }
    }
    performance.values().forEach(found -> found.close(replicate, fit));
    unnamed.add(replicate, FitRecord.Status.FAILED, fit.reason());
    if (fit.status() != FitRecord.Status.FAILED) {
      sizes.add(contrasts);
    }
    if (fit.status() == FitRecord.Status.OK
        && !fit.reason().isEmpty()
        && fit.results().stream().allMatch(one -> one.isUsable() || Result.isAside(one.name()))) {
      cautions.add(replicate, fit.status(), fit.reason());
    }
  }

  /** The warnings of fits that converged and gave every estimate, which no measure shows. */
  public List<Troubles.Trouble> cautions() {
    return cautions.list();
  }

  /**
   * Whether some data sets lacked a factor's level, with no truth to tell if it was the baseline.
   */
  public boolean mayMixBaselines() {
    return sizes.size() > 1
        && performance.entrySet().stream()
            .anyMatch(
                one ->
                    isContrast(one.getKey())
                        && one.getValue().failed() > 0
                        && Double.isNaN(one.getValue().truth()));
  }

  private static boolean isContrast(String name) {
    return name.endsWith("]") && PREFIXES.stream().anyMatch(name::startsWith);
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

  /** Each way in which fits went wrong, with the parameters that it befell just so often. */
  public Map<Troubles.Trouble, List<String>> troubles() {
    Map<Troubles.Trouble, List<String>> all = new LinkedHashMap<>();
    performance.forEach(
        (parameter, found) ->
            found
                .troubles()
                .forEach(
                    trouble ->
                        all.computeIfAbsent(trouble, absent -> new ArrayList<>()).add(parameter)));
    return all;
  }

  private Performance of(String parameter) {
    return performance.computeIfAbsent(
        parameter, absent -> new Performance(replicates, level, unnamed.copy()));
  }
}
