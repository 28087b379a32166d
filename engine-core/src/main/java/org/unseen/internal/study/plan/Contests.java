package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.record.Result;
import org.unseen.internal.text.Words;

/** The comparisons among a replicate's fits: each {@code [[test]]}, and {@code select}. */
public final class Contests {
  /** Those of a procedure, whose fits have no likelihood. */
  static final Contests NONE = new Contests();

  private final List<RatioTest> tests = new ArrayList<>();
  private final List<Integer> rivals = new ArrayList<>();
  private final List<FitOptions> options;
  private final @Nullable Criterion criterion;

  private Contests() {
    options = List.of();
    criterion = null;
  }

  Contests(StudyTable root, List<StudyTable> tables, List<String> fits, List<FitOptions> options) {
    this.options = options;
    for (StudyTable table : root.tables("test")) {
      RatioTest test = RatioTest.read(table, fits, options);
      if (test.name().isBlank()
          || Result.isAside(test.name())
          || tests.stream().anyMatch(other -> other.name().equals(test.name()))) {
        throw nameTaken(test);
      }
      tests.add(test);
    }
    String[] words = Stream.of(Criterion.values()).map(Criterion::word).toArray(String[]::new);
    criterion =
        root.has("select")
            ? Criterion.valueOf(root.choice("select", words).toUpperCase(Locale.ROOT))
            : null;
    for (int fit = 0; criterion != null && fit < fits.size(); fit++) {
      StudyTable table = tables.get(fit);
      if (table.has("select") && !table.flag("select")) {
        continue;
      }
      boolean bayesian = options.get(fit).method().isBayesian();
      if (!Criterion.of(bayesian).contains(criterion) || options.get(fit).isTally()) {
        throw root.refuse(
            "select",
            Words.format(
                "select: the fit '{}' has no {}, which needs {}. Give it select = false to leave it out.",
                fits.get(fit),
                criterion.label(),
                Criterion.of(true).contains(criterion)
                    ? "a Bayesian method"
                    : "a maximum of the likelihood"));
      }
      if (!rivals.isEmpty() && !isLikeFirstRival(options.get(fit))) {
        throw root.refuse(
            "select",
            Words.format(
                "select: the fits '{}' and '{}' describe different observations, and cannot be ranked. Give one select = false.",
                fits.get(rivals.get(0)),
                fits.get(fit)));
      }
      rivals.add(fit);
    }
    if (criterion != null && rivals.size() < 2) {
      throw root.refuse("select", "select needs two fits or more to choose among. Add a [[fit]].");
    }
  }

  private boolean isLikeFirstRival(FitOptions fit) {
    FitOptions first = options.get(rivals.get(0));
    return first.has(Option.NAIVE) == fit.has(Option.NAIVE)
        && first.isConditional() == fit.isConditional()
        && first.species().equals(fit.species());
  }

  private static InputException nameTaken(RatioTest test) {
    return test.table()
        .refuse("name", "each test needs a name of its own, and '" + test.name() + "' is not one.");
  }

  /** What the fits are ranked by; null if they are not. */
  public @Nullable Criterion criterion() {
    return criterion;
  }

  /** The positions of the fits that are ranked. */
  public List<Integer> rivals() {
    return Collections.unmodifiableList(rivals);
  }

  /** Each test's name, with the positions of its larger fit and its null. */
  public Map<String, List<Integer>> tests() {
    Map<String, List<Integer>> pairs = new LinkedHashMap<>();
    tests.forEach(test -> pairs.put(test.name(), List.of(test.fit(), test.reduced())));
    return pairs;
  }

  /** The names of the tests whose rows go with a fit. */
  List<String> testsOf(int fit) {
    return tests.stream().filter(test -> test.fit() == fit).map(RatioTest::name).toList();
  }

  /**
   * Checks each test on a data set that every fit can take.
   *
   * @param reported the names that the fits give their results
   */
  void rehearse(Dataset data, Collection<String> reported) {
    for (RatioTest test : tests) {
      if (reported.contains(test.name())) {
        throw nameTaken(test);
      }
      test.rehearse(
          Problem.of(data, options.get(test.fit())), Problem.of(data, options.get(test.reduced())));
    }
  }

  /** Adds each test to its larger fit's results, and the criterion to each rival's. */
  void settle(List<Judge.Verdict> verdicts, Kernels kernels) {
    for (RatioTest test : tests) {
      Judge.Verdict larger = verdicts.get(test.fit());
      larger
          .results()
          .add(
              Result.tested(test.name(), test.p(larger.fit(), verdicts.get(test.reduced()).fit())));
    }
    if (criterion != null) {
      rank(criterion, verdicts, kernels);
    }
  }

  private void rank(Criterion by, List<Judge.Verdict> verdicts, Kernels kernels) {
    List<Judge.Verdict> fitted =
        rivals.stream().map(verdicts::get).filter(verdict -> verdict.fit() != null).toList();
    List<FitResult> fits =
        fitted.stream().map(verdict -> Objects.requireNonNull(verdict.fit())).toList();
    if (fits.stream().allMatch(fit -> Nesting.isSameData(fit.problem(), fits.get(0).problem()))) {
      for (int i = 0; i < fits.size(); i++) {
        Estimate value =
            new Estimate(
                by.value(fits.get(i), Execution.serial(kernels)),
                Double.NaN,
                Double.NaN,
                Double.NaN);
        fitted.get(i).results().add(Result.estimated(by.field(), Double.NaN, value, Double.NaN));
      }
    }
  }
}
