package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.StudyReplicate;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.text.Words;

/** Collects what a user's generator makes of one replicate. */
final class OwnReplicate implements StudyReplicate {
  private static final String SOURCE = "the generator's data";

  private final Map<String, Object> values;
  private final Truth truth;
  private final Rng rng;
  private final List<BiConsumer<SurveyBuilder, Integer>> covariates = new ArrayList<>();
  private @Nullable Supplier<Dataset> data;

  OwnReplicate(Map<String, Object> scenario, Truth truth, Rng rng) {
    this.values = new LinkedHashMap<>(scenario);
    this.truth = truth;
    this.rng = rng;
    truth.values().forEach((name, value) -> values.put("truth." + name, value));
  }

  Dataset data() {
    if (data == null) {
      throw new InputException("The generator gave no data. Call counts or captures.");
    }
    return data.get();
  }

  @Override
  public double number(String path) {
    if (value(path) instanceof Number number) {
      return number.doubleValue();
    }
    throw new InputException(
        "The generator needs a number for " + path + ", not " + text(path) + ".");
  }

  @Override
  public String text(String path) {
    return StudyTable.written(value(path));
  }

  @Override
  public double uniform() {
    return rng.uniform();
  }

  @Override
  public double normal() {
    return rng.normal();
  }

  @Override
  public double gamma(double shape) {
    return Variates.gamma(rng, shape);
  }

  @Override
  public int poisson(double mean) {
    return Variates.poisson(rng, mean);
  }

  @Override
  public int binomial(int trials, double probability) {
    return Variates.binomial(rng, trials, probability);
  }

  @Override
  public void truth(String name, double value) {
    truth.put(name, value);
  }

  @Override
  public void siteCovariate(String name, double[] values) {
    Column column = Column.numbers(values);
    covariates.add((builder, visits) -> builder.siteCovariate(name, column));
  }

  @Override
  public void visitCovariate(String name, double[][] values) {
    Column column = Column.numbers(Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    int[] lengths = Arrays.stream(values).mapToInt(site -> site.length).toArray();
    covariates.add(
        (builder, visits) -> {
          requireAll(lengths, visits, name);
          builder.visitCovariate(name, column);
        });
  }

  @Override
  public void counts(int[][] counts) {
    counts(List.of("y"), new int[][][] {counts});
  }

  @Override
  public void counts(List<String> species, int[][][] counts) {
    int sites = counts.length == 0 ? 0 : counts[0].length;
    int visits = sites == 0 ? 0 : counts[0][0].length;
    requireAll(Arrays.stream(counts).mapToInt(one -> one.length).toArray(), sites, "counts");
    requireAll(
        Arrays.stream(counts).flatMap(Arrays::stream).mapToInt(site -> site.length).toArray(),
        visits,
        "counts");
    int[] flat =
        Arrays.stream(counts).flatMap(Arrays::stream).flatMapToInt(Arrays::stream).toArray();
    SurveyBuilder builder = SurveyData.builder(SOURCE, sites, visits).speciesNames(species);
    data =
        () -> {
          covariates.forEach(covariate -> covariate.accept(builder, visits));
          return builder.build(flat);
        };
  }

  @Override
  public void captures(int[][] histories) {
    if (histories.length == 0) {
      throw new InputException("No animal was caught.");
    }
    Dataset caught = CaptureHistories.of(SOURCE, histories[0].length, histories);
    data = () -> caught;
  }

  private Object value(String path) {
    Object value = values.get(path);
    if (value == null) {
      throw new InputException(
          "The generator asks for {}, which the study lacks. {}",
          path,
          Words.suggest(path, values.keySet()));
    }
    return value;
  }

  private static void requireAll(int[] lengths, int wanted, String name) {
    if (Arrays.stream(lengths).anyMatch(length -> length != wanted)) {
      throw new InputException(
          "The generator's array of {} is ragged. Give every row {}.",
          name,
          Words.count(wanted, "value"));
    }
  }
}
