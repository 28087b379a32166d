package org.unseen.internal.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Lays marked animals out as a survey, so that formulas can speak of them. An animal is a site, and
 * an occasion or an interval is a season. That has one visit, or one for each state of the animal.
 *
 * @param steps the occasions, or the intervals between them
 * @param lag how many occasions a step's visit comes after its start
 * @param states 2 if an animal may or may not have been caught before, and otherwise 1
 */
public record OccasionGrid(int steps, int lag, int states) {
  public static final String OCCASION = "occasion";
  public static final String CAUGHT_BEFORE = "caught_before";

  /** Animals as they are, for a prediction to spread over occasions. */
  public static final OccasionGrid ONCE = new OccasionGrid(1, 0, 1);

  /** Each interval's survival, and detection at its end. */
  public static OccasionGrid ofIntervals(int occasions) {
    return new OccasionGrid(occasions - 1, 1, 1);
  }

  /** Detection on each occasion, for formulas that have these variables. */
  public static OccasionGrid ofOccasions(int occasions, Collection<String> variables) {
    return new OccasionGrid(occasions, 0, Names.among(variables, CAUGHT_BEFORE) ? 2 : 1);
  }

  /** The visits of one animal. */
  public int visits() {
    return steps * states;
  }

  /** The row of an animal's visit. */
  public int row(int animal, int step, boolean caughtBefore) {
    return (animal * steps + step) * states + (caughtBefore ? states - 1 : 0);
  }

  /** A survey of single animals, in which every visit is made. */
  public SurveyData over(Frame animals) {
    int[] ones = new int[animals.rows()];
    Arrays.fill(ones, 1);
    return over(animals, ones, row -> true);
  }

  /**
   * A survey with a count of 1 at each visit that is made. A column of the animals' own takes the
   * place of occasion or caught_before.
   *
   * @param copies how many animals each row stands for
   */
  public SurveyData over(Frame animals, int[] copies, IntPredicate made) {
    int[] counts = new int[Limits.cells(animals.source(), 1, animals.rows(), visits())];
    Arrays.setAll(counts, row -> made.test(row) ? 1 : SurveyData.MISSING);
    Frame.Builder byVisit = spread(animals, copies, states, lag);
    if (states > 1 && !animals.has(CAUGHT_BEFORE)) {
      byVisit.add(CAUGHT_BEFORE, numbers(counts.length, row -> row % states, Axis.VISIT));
    }
    Frame visits = byVisit.build();
    SurveyGrid grid =
        new SurveyGrid(
            Names.numbered(animals.rows()),
            Seasons.numbered(OCCASION, steps),
            visits(),
            row -> row % states == 0 ? "first" : "again",
            animals,
            spread(animals, copies, 1, 0).build(),
            visits);
    return new SurveyData(
        Origin.arrays(animals.source()), grid, SurveyBuilder.UNNAMED, counts, visits::describeRow);
  }

  private Frame.Builder spread(Frame animals, int[] copies, int perStep, int ahead) {
    int each = steps * perStep;
    int rows = animals.rows() * each;
    Frame.Builder frame =
        animals.derive(
            rows, each, perStep, (name, covariate) -> Covariate.repeated(covariate, each));
    if (!animals.has(OCCASION)) {
      frame.add(OCCASION, numbers(rows, row -> row % each / perStep + 1 + ahead, Axis.SEASON));
    }
    return frame.copies(copies).places(row -> animals.describeRow(row / each));
  }

  private static Covariate numbers(int rows, IntUnaryOperator number, Axis axis) {
    double[] values = new double[rows];
    Arrays.setAll(values, number::applyAsInt);
    return new Covariate.Given(Column.numbers(values), axis);
  }
}
