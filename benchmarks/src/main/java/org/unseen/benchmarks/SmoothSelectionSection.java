package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.unseen.Backend;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Part;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/** How often the criteria of {@code unseen select} rank the true model first. */
final class SmoothSelectionSection implements Section {
  private static final String STUDY = "smooth-selection.toml";
  private static final String OTHER_UNITS = "I(1000 * x + 5000)";
  private static final List<Criterion> CRITERIA =
      List.of(
          new Criterion("By the marginal likelihood", fit -> -fit.logMarginalLikelihood()),
          new Criterion("By BIC", Optimum::bic));

  private record Criterion(String title, ToDoubleFunction<Optimum> loss) {
    /** The place of the best fit. One without a value comes last. */
    int choose(List<Optimum> fits) {
      return fits.indexOf(fits.stream().min(Comparator.comparingDouble(loss)).orElseThrow());
    }
  }

  @Override
  public String name() {
    return "smooth-selection";
  }

  @Override
  public String title() {
    return "Choosing among models with smooths";
  }

  @Override
  public String method() {
    return """
    Each data set of `examples/studies/%s` is fitted by the study's four models. A row is a truth,
    and its cells count the data sets on which each model came first. The last column counts those
    on which the choice was the same with `%s` in place of `x`. Nothing is timed.
    """
        .formatted(STUDY, OTHER_UNITS);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    Study study = SmoothSection.example(STUDY);
    List<TableCell> results = new ArrayList<>();
    for (Scenario scenario : study.scenarios()) {
      List<String> models = scenario.experiment().fits();
      int[][] chosen = new int[CRITERIA.size()][models.size()];
      int[] same = new int[CRITERIA.size()];
      for (int replicate = 1; replicate <= study.replicates(); replicate++) {
        Specimen specimen = scenario.specimen(replicate);
        List<Optimum> plain = fit(specimen, "x", kernels);
        List<Optimum> rescaled = fit(specimen, OTHER_UNITS, kernels);
        for (int c = 0; c < CRITERIA.size(); c++) {
          int best = CRITERIA.get(c).choose(plain);
          chosen[c][best]++;
          same[c] += best == CRITERIA.get(c).choose(rescaled) ? 1 : 0;
        }
      }
      // The study lists its fits in the order of its scenarios' truths.
      int truth = scenario.number() - 1;
      String row = "Truth: " + models.get(truth);
      for (int c = 0; c < CRITERIA.size(); c++) {
        String table = CRITERIA.get(c).title();
        for (int m = 0; m < models.size(); m++) {
          TableCell cell = new TableCell(row, models.get(m), new Figure(Unit.COUNT, chosen[c][m]));
          results.add((m == truth ? cell.atLeast(study.replicates() / 2.0 + 1) : cell).in(table));
        }
        results.add(
            new TableCell(row, "Same in other units", new Figure(Unit.COUNT, same[c])).in(table));
      }
    }
    return results;
  }

  private static List<Optimum> fit(Specimen specimen, String covariate, Kernels kernels) {
    Dataset data = Objects.requireNonNull(specimen.data());
    List<Optimum> fits = new ArrayList<>();
    for (FitOptions options : specimen.fits().values()) {
      String formula = options.formula(Part.ABUNDANCE).text().replace("x", covariate);
      fits.add(Problem.of(data, options.with(Part.ABUNDANCE, formula)).model().maximise(kernels));
    }
    return fits;
  }
}
