package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.model.UsedVisits;

/** Whether one model is a special case of another, as a likelihood-ratio test needs. */
final class Nesting {
  /** Of a column's length: what may be left of it outside the span of others. */
  private static final double TOLERANCE = 1e-7;

  private Nesting() {}

  /**
   * Counts the parameters that the smaller model holds at the end of their range, or refuses.
   *
   * @throws InputException with a clause that says why the models are not nested
   */
  static int boundaries(Problem larger, Problem smaller) {
    FitOptions full = larger.options();
    FitOptions reduced = smaller.options();
    if (!isSameData(larger, smaller)) {
      throw new InputException("they describe different observations");
    }
    if (!String.valueOf(full.priors().get("lambda"))
        .equals(String.valueOf(reduced.priors().get("lambda")))) {
      throw new InputException("their distributions of rates differ");
    }
    if (!Objects.equals(
        full.given().get(Option.INTERVALS), reduced.given().get(Option.INTERVALS))) {
      throw new InputException("their intervals differ");
    }
    int boundaries = 0;
    if (larger.model().surfaces().isEmpty() && smaller.model().surfaces().isEmpty()) {
      if (reduced.captureModel() != CaptureModel.M0) {
        throw new InputException("only M0 is a special case of the other models");
      }
    } else {
      boundaries += compareSurfaces(larger, smaller);
    }
    List<String> spreads = spreads(larger);
    for (String name : spreads(smaller)) {
      if (!spreads.remove(name)) {
        throw new InputException("only the null has " + name);
      }
    }
    if (size(larger) <= size(smaller)) {
      throw new InputException("the null has no fewer parameters");
    }
    return boundaries + spreads.size();
  }

  /** Whether two likelihoods are of the same numbers. */
  static boolean isSameData(Problem one, Problem other) {
    return one.options().species().equals(other.options().species())
        && one.options().has(Option.NAIVE) == other.options().has(Option.NAIVE)
        && isSameVisits(
            new UsedVisits(one.data(), one.model()), new UsedVisits(other.data(), other.model()));
  }

  private static boolean isSameVisits(UsedVisits one, UsedVisits other) {
    return one.visitsLeftOut() + other.visitsLeftOut() == 0
        || one.fingerprint().equals(other.fingerprint());
  }

  /** Zero inflation is the one part that a model can lose and stay a special case. */
  private static int compareSurfaces(Problem larger, Problem smaller) {
    List<Surface> spare = new ArrayList<>(larger.model().surfaces());
    for (Surface small : smaller.model().surfaces()) {
      Surface large =
          spare.stream()
              .filter(
                  one ->
                      one.part() == small.part() && Objects.equals(one.species(), small.species()))
              .findFirst()
              .orElse(null);
      if (large == null) {
        if (small.part() == Part.INTERACTION
            && small.design().columns() == 0
            && larger.options().has(Option.INTERACTIONS)) {
          continue;
        }
        throw new InputException("only the null has a formula for " + small.part().key());
      }
      spare.remove(large);
      if (large.scale() != small.scale()) {
        throw new InputException("their links differ");
      }
      if (!spans(shared(large, larger, smaller), shared(small, larger, smaller))) {
        throw new InputException(
            "for {}, {} is no special case of {}",
            small.part().key(),
            small.design().formula().text(),
            large.design().formula().text());
      }
    }
    // Interactions that are the same everywhere have no surface.
    spare.removeIf(
        extra ->
            extra.part() == Part.INTERACTION
                && (!smaller.options().has(Option.INTERACTIONS) || spansConstants(extra.design())));
    for (Surface extra : spare) {
      if (extra.part() != Part.OCCUPANCY) {
        throw new InputException("the null has no formula for " + extra.part().key());
      }
    }
    return spare.size();
  }

  /**
   * Fits of marked animals have a row for each of their own kinds, so both are laid over the kinds
   * of both.
   */
  private static Design shared(Surface surface, Problem one, Problem other) {
    if (!(one.data() instanceof CaptureHistories histories)) {
      return surface.design();
    }
    List<String> variables = new ArrayList<>(one.options().variables());
    variables.addAll(other.options().variables());
    OccasionGrid grid =
        one.options().isConditional()
            ? OccasionGrid.ofOccasions(histories.occasions(), variables)
            : OccasionGrid.ofIntervals(histories.occasions());
    Frame frame = grid.over(new AnimalKinds(histories, variables).frame()).frame(surface.axis());
    return surface.design().recipe().apply(frame, new boolean[frame.rows()]);
  }

  private static boolean spansConstants(Design design) {
    return design.hasIntercept() && !design.hasOffset();
  }

  /** The dispersions, each of which is absent at one end of its range. */
  private static List<String> spreads(Problem problem) {
    return problem.names().stream()
        .filter(name -> name.equals("size") || name.startsWith("sd_"))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static long size(Problem problem) {
    return problem.model().parameters().stream()
        .filter(one -> one.role() != Parameter.Role.TOTAL && one.role() != Parameter.Role.DERIVED)
        .filter(one -> !problem.options().hasGroups() || one.role() != Parameter.Role.DETAIL)
        .count();
  }

  /** Whether every predictor that the small design can make, offset and all, the large one can. */
  private static boolean spans(Design large, Design small) {
    if (large.rows() % small.rows() != 0) {
      return false;
    }
    if (hasEveryColumn(large, small)) {
      return true;
    }
    int each = large.rows() / small.rows();
    boolean fitted = IntStream.range(0, large.rows()).anyMatch(large::used);
    int[] rows =
        IntStream.range(0, large.rows())
            .filter(
                row -> fitted ? large.used(row) : large.complete(row) && small.complete(row / each))
            .toArray();
    List<double[]> basis = new ArrayList<>();
    for (int column = 0; column < large.columns(); column++) {
      double[] values = large.column(column);
      double[] rest =
          remainder(IntStream.of(rows).mapToDouble(row -> values[row]).toArray(), basis);
      if (rest.length > 0) {
        basis.add(rest);
      }
    }
    for (int column = 0; column < small.columns(); column++) {
      double[] values = small.column(column);
      if (remainder(IntStream.of(rows).mapToDouble(row -> values[row / each]).toArray(), basis)
              .length
          > 0) {
        return false;
      }
    }
    double[] offsets =
        IntStream.of(rows)
            .mapToDouble(row -> small.offset()[row / each] - large.offset()[row])
            .toArray();
    return remainder(offsets, basis).length == 0;
  }

  /** The usual way to be nested, which is quick to see. */
  private static boolean hasEveryColumn(Design large, Design small) {
    for (int column = small.hasIntercept() && large.hasIntercept() ? 1 : 0;
        column < small.columns();
        column++) {
      int place = large.names().indexOf(small.names().get(column));
      if (place < 0 || !Arrays.equals(large.column(place), small.column(column))) {
        return false;
      }
    }
    return !(large.hasOffset() || small.hasOffset())
        || Arrays.equals(large.offset(), small.offset());
  }

  /** What Gram and Schmidt's method leaves of a column; empty if nothing. */
  private static double[] remainder(double[] column, List<double[]> basis) {
    double before = ScalarKernels.dot(column, column);
    for (double[] other : basis) {
      double share = ScalarKernels.dot(column, other) / ScalarKernels.dot(other, other);
      Arrays.setAll(column, row -> column[row] - share * other[row]);
    }
    return ScalarKernels.dot(column, column) > TOLERANCE * TOLERANCE * before
        ? column
        : new double[0];
  }
}
