package org.unseen.internal.study.plan;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.unseen.Version;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.record.ReplicateRecord;
import org.unseen.internal.study.supply.DataRequest;

/**
 * One point of a study's grid. Its random streams depend on the study's seed and a replicate's
 * number, so that all scenarios share them. Where they are not to, they depend on its values too,
 * and never on its place in the grid.
 */
public final class Scenario {
  private final int number;
  private final List<Object> values;
  private final SortedMap<String, String> settings;
  private final int replicates;
  private final long seed;
  private final long key;
  private final long dataKey;
  private final boolean fresh;
  private final Experiment<?> experiment;
  private @Nullable Effort effort;

  Scenario(
      int number,
      List<Object> values,
      SortedMap<String, String> settings,
      int replicates,
      long seed,
      boolean common,
      Experiment<?> experiment) {
    this.number = number;
    this.values = values;
    this.settings = settings;
    this.replicates = replicates;
    this.seed = seed;
    this.experiment = experiment;
    key = Digest.of(settings, path -> !path.startsWith("search."));
    // The data do not depend on how they are analysed, so that fits can be compared in pairs.
    dataKey =
        common
            ? 0
            : Digest.of(
                settings,
                path ->
                    !path.matches(
                        "(?s)level|code|select|options\\.check|(search|derived|(fit|test)\\d*)\\..*"));
    fresh = false;
  }

  private Scenario(Scenario original, int replicates) {
    number = original.number;
    values = original.values;
    settings = original.settings;
    this.replicates = replicates;
    seed = original.seed;
    experiment = original.experiment;
    key = original.key;
    dataKey = ~original.dataKey;
    fresh = true;
  }

  /** Its place in the grid, from 1. */
  public int number() {
    return number;
  }

  /** Its value on each axis. */
  public List<Object> values() {
    return values;
  }

  /** Its value on each axis, as text. */
  public List<String> labels() {
    return values.stream().map(StudyTable::written).toList();
  }

  /** What the file gives for a path such as design.visits, as text; empty if nothing. */
  public String setting(String path) {
    return settings.getOrDefault(path, "");
  }

  /** The number of its data sets. */
  public int replicates() {
    return replicates;
  }

  /** What the user calls a replicate: its number, or its name in data made elsewhere. */
  public String label(int replicate) {
    SuppliedSource<?> supplied = experiment.supplied();
    return supplied == null ? Integer.toString(replicate) : supplied.label(replicate);
  }

  /** What the study's supply is asked for a replicate. */
  public DataRequest request(int replicate) {
    return Objects.requireNonNull(experiment.supplied()).request(streams(replicate));
  }

  /** A name for its records, which stays the same as the grid grows. */
  public String key() {
    return HexFormat.of().toHexDigits(key) + (fresh ? "-fresh" : "");
  }

  /** The same scenario with other random streams, on which to confirm a design. */
  public Scenario fresh() {
    return fresh(replicates);
  }

  /** The same, with so many replicates. */
  public Scenario fresh(int count) {
    return new Scenario(this, count);
  }

  /** The fieldwork that it takes; null if its design does not tell. */
  public synchronized @Nullable Effort effort() {
    if (effort == null) {
      effort = Effort.of(experiment.blueprint(), this::data);
    }
    return effort;
  }

  public boolean isFresh() {
    return fresh;
  }

  public Experiment<?> experiment() {
    return experiment;
  }

  /** Simulates, fits and judges one replicate, numbered from 1. */
  public ReplicateRecord run(int replicate, Kernels kernels) {
    return new ReplicateRecord(
        replicate, Version.current(), experiment.run(streams(replicate), kernels));
  }

  /** One replicate's data alone; null if it has none. */
  public @Nullable Object data(int replicate) {
    return experiment.data(streams(replicate));
  }

  /** One replicate's data, and the way to fit them again. */
  public Specimen specimen(int replicate) {
    return experiment.specimen(streams(replicate));
  }

  void rehearse(Collection<String> wanted) {
    experiment.rehearse(this::streams, wanted);
  }

  private ReplicateStreams streams(int replicate) {
    return new ReplicateStreams(seed, dataKey, replicate);
  }
}
