package org.unseen.internal.marked;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.text.Words;

/**
 * Marked animals, sorted into kinds that agree in every covariate of the formulas. The kinds and
 * their captures are in one order, whatever that of the data. Immutable.
 */
public final class AnimalKinds {
  private final CaptureHistories data;
  private final List<String> variables;
  private final int[] rows;
  private final Capture[] byRow;
  private final SortedMap<Capture, Integer> captures = new TreeMap<>();
  private final int[] animals;
  private final Frame frame;

  /** Refuses an animal that lacks one of the variables. */
  public AnimalKinds(CaptureHistories data, List<String> variables) {
    this.data = data;
    this.variables = variables;
    CaptureRows records = data.records();
    rows = records.caught();
    int[] kinds = new int[rows.length];
    for (String name : variables) {
      if (records.covariates().has(name)) {
        refine(kinds, name);
      }
    }
    animals = new int[Arrays.stream(kinds).max().orElse(-1) + 1];
    int[] examples = new int[animals.length];
    byRow = new Capture[rows.length];
    for (int i = rows.length - 1; i >= 0; i--) {
      byRow[i] = new Capture(kinds[i], records.histories().get(rows[i]), records.isLost(rows[i]));
      captures.merge(byRow[i], records.animals(rows[i]), Integer::sum);
      animals[kinds[i]] += records.animals(rows[i]);
      examples[kinds[i]] = rows[i];
    }
    frame = records.covariates().select(examples);
  }

  /** Refuses data that no model of marked animals can take. */
  public static CaptureHistories checked(Dataset source) {
    if (!(source instanceof CaptureHistories histories)) {
      throw new InputException(
          "{} does not hold capture histories. Give a 0/1 column for each occasion, or a column ch.",
          source.source());
    }
    histories.requireDetections();
    if (histories.occasions() < 2 || histories.occasions() > Limits.OCCASIONS) {
      throw new InputException(
          "{} has {}, but a capture model needs from 2 to {}. Check that each column is an occasion.",
          source.source(),
          Words.count(histories.occasions(), "occasion"),
          Limits.OCCASIONS);
    }
    return histories;
  }

  /** Splits the kinds by one more covariate. */
  private void refine(int[] kinds, String name) {
    Frame covariates = data.records().covariates();
    if (Names.among(List.of(OccasionGrid.OCCASION, OccasionGrid.CAUGHT_BEFORE), name)) {
      throw new InputException(
          "{} has a column {}, but the formulas keep that name for their own. Rename the column.",
          data.source(),
          name);
    }
    Column values = covariates.labels(name);
    double[] keys = new double[kinds.length];
    for (int i = 0; i < keys.length; i++) {
      if (values.isMissing(rows[i])) {
        throw new InputException(
            "{}: {} has no value. Fill it in, remove the animal, or leave {} out of the formula.",
            covariates.describeRow(rows[i]),
            name,
            name);
      }
      keys[i] = (double) kinds[i] * values.levels().size() + values.code(rows[i]);
    }
    double[] distinct = Column.distinct(keys);
    Arrays.setAll(kinds, i -> Arrays.binarySearch(distinct, keys[i]));
  }

  public CaptureHistories data() {
    return data;
  }

  public int count() {
    return animals.length;
  }

  /** The covariates, with a row for each kind. */
  public Frame frame() {
    return frame;
  }

  /** How many animals of a kind were caught. */
  public int animals(int kind) {
    return animals[kind];
  }

  /** How many animals share each history, for each kind in turn. */
  public SortedMap<Capture, Integer> captures() {
    return Collections.unmodifiableSortedMap(captures);
  }

  /** Whether any animal was caught twice. */
  public boolean hasRecaptures() {
    return data.captures() > data.animals();
  }

  /** A survey with a site for each kind, and a visit at each of these rows. */
  public SurveyData survey(OccasionGrid grid, IntPredicate made) {
    return grid.over(frame, animals, made);
  }

  /**
   * Each animal, in an order that does not depend on the formulas, so that scores can be paired.
   */
  List<Capture> eachAnimal() {
    List<Capture> all = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      all.addAll(Collections.nCopies(data.records().animals(rows[i]), byRow[i]));
    }
    all.sort(Comparator.comparing(Capture::history).reversed().thenComparing(Capture::lost));
    return all;
  }

  /** The kinds in these data or in a replicate, which has the same ones. */
  AnimalKinds in(CaptureHistories other) {
    return other.equals(data) ? this : new AnimalKinds(other, variables);
  }

  /** The same kinds with other captures. */
  CaptureHistories with(SortedMap<Capture, Integer> others) {
    int[] frequencies =
        others.entrySet().stream()
            .mapToInt(entry -> entry.getKey().lost() ? -entry.getValue() : entry.getValue())
            .toArray();
    Frame covariates = frame.select(others.keySet().stream().mapToInt(Capture::kind).toArray());
    List<String> histories = others.keySet().stream().map(Capture::history).toList();
    return data.with(new CaptureRows(histories, frequencies, covariates.only(variables)));
  }
}
