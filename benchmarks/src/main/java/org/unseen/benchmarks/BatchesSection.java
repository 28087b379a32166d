package org.unseen.benchmarks;

import static org.unseen.benchmarks.SimulatedFit.Predictor.ABUNDANCE;
import static org.unseen.benchmarks.SimulatedFit.Predictor.AVAILABILITY;
import static org.unseen.benchmarks.SimulatedFit.Predictor.CAPTURE;
import static org.unseen.benchmarks.SimulatedFit.Predictor.COLONISATION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.DETECTION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.EXTINCTION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.OCCUPANCY;
import static org.unseen.benchmarks.SimulatedFit.Predictor.SURVIVAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.cli.peer.OwnRun;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.ChainRunner;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.CollapsedTarget;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.sampler.Scheduler;

/** Each model's independence sampler with a proposal in each lane, and with one at a time. */
final class BatchesSection implements Section {
  private static final int TURNS = 3;
  private static final String SURVEY = "sites = 250, visits = 3";
  private static final String SEASONS = "sites = 250, seasons = 5, visits = 3";

  @Override
  public String name() {
    return "batches";
  }

  @Override
  public String title() {
    return "Batches of proposals";
  }

  @Override
  public String method() {
    return """
    The least bulk ESS for each second of sampling, on one warm thread, with the proposals scored
    [in batches](../docs/samplers.md#batches-and-single-precision) and one at a time. The last column has the whole
    likelihood in double precision, as when a pilot finds single too rough. Unless a row says otherwise, the simulated data have
    250 sites or animals, 3 visits or 5 occasions, any seasons 5, and a normal covariate in each formula. Turns: %d.
    """
        .formatted(TURNS);
  }

  private static Map<String, SimulatedFit> cases() {
    Map<String, SimulatedFit> cases = new LinkedHashMap<>();
    cases.put("Occupancy", SimulatedFit.of("occupancy", SURVEY, "", "", OCCUPANCY, DETECTION));
    cases.put(
        "Occupancy, 5,000 sites",
        SimulatedFit.of("occupancy", "sites = 5000, visits = 3", "", "", OCCUPANCY, DETECTION));
    cases.put(
        "Probit occupancy",
        SimulatedFit.of("occupancy", SURVEY, "link = 'probit'", "", OCCUPANCY, DETECTION));
    cases.put(
        "Stacked occupancy", SimulatedFit.of("occupancy", SEASONS, "", "", OCCUPANCY, DETECTION));
    cases.put(
        "Dynamic occupancy",
        SimulatedFit.of(
            "occupancy", SEASONS, "", "", OCCUPANCY, COLONISATION, EXTINCTION, DETECTION));
    cases.put(
        "Three-level occupancy, 3 samples",
        SimulatedFit.of(
            "occupancy", SURVEY + ", samples = 3", "", "", OCCUPANCY, AVAILABILITY, DETECTION));
    cases.put(
        "Two interacting species",
        SimulatedFit.of(
            "occupancy",
            SURVEY + ", species = 2",
            "interactions = true",
            "'interaction[A:B]' = -0.8",
            OCCUPANCY,
            DETECTION));
    cases.put(
        "Poisson N-mixture", SimulatedFit.of("nmixture", SURVEY, "", "", ABUNDANCE, DETECTION));
    cases.put(
        "Stacked N-mixture", SimulatedFit.of("nmixture", SEASONS, "", "", ABUNDANCE, DETECTION));
    cases.put(
        "Negative binomial N-mixture",
        SimulatedFit.of(
            "nmixture", SURVEY, "mixture = 'negbin'", "size = 2", ABUNDANCE, DETECTION));
    cases.put(
        "Zero-inflated N-mixture",
        SimulatedFit.of("nmixture", SURVEY, "", "", ABUNDANCE, OCCUPANCY, DETECTION));
    cases.put(
        "Survival",
        SimulatedFit.of("survival", "occasions = 5, releases = 62", "", "", SURVIVAL, CAPTURE));
    cases.put(
        "Huggins", SimulatedFit.of("capture", "occasions = 5, caught = 250", "", "", CAPTURE));
    cases.put(
        "Mh",
        SimulatedFit.of(
            "capture",
            "occasions = 5",
            "model = 'Mh'",
            "N = 300\ndetection_Intercept = -0.4\nsd_detection_Intercept = 0.8"));
    cases.put(
        "Beta richness, 60 species at 12 sites, a tenth of visits missed",
        SimulatedFit.of(
            "richness",
            "sites = 12, visits = 4, missed = 0.1",
            "max-species = 150",
            "N = 60\nalpha_psi = 1.5\nbeta_psi = 1.5\nalpha_p = 2\nbeta_p = 4"));
    return cases;
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    Map<String, List<DoubleSupplier>> sides = new LinkedHashMap<>();
    cases().forEach((row, fit) -> sides.put(row, sides(fit.problem("collapsed"))));
    OwnRun.warm(() -> sides.values().forEach(own -> figures(own, 1)));
    List<TableCell> cells = new ArrayList<>();
    sides.forEach(
        (row, own) -> {
          List<Figure> figures = figures(own, TURNS);
          cells.add(new TableCell(row, "One at a time", figures.get(0)));
          cells.add(new TableCell(row, "In batches", figures.get(1)));
          cells.add(new TableCell(row, "Gain", figures.get(1).over(figures.get(0))));
          if (figures.size() > 2) {
            cells.add(new TableCell(row, "Gain in double", figures.get(2).over(figures.get(0))));
          }
        });
    return cells;
  }

  private static List<Figure> figures(List<DoubleSupplier> sides, int turns) {
    double[][] rates = new double[sides.size()][turns];
    for (int turn = 0; turn < turns; turn++) {
      for (int side = 0; side < rates.length; side++) {
        rates[side][turn] = sides.get(side).getAsDouble();
      }
    }
    return Arrays.stream(rates).map(each -> new Figure(Unit.PER_SECOND, each)).toList();
  }

  private static Kernels kernels() {
    return Backends.choose(Backend.SIMD, System.err::println);
  }

  private static List<DoubleSupplier> sides(Problem problem) {
    Kernels kernels = kernels();
    Model model = problem.model();
    Supplier<CollapsedTarget> targets =
        () -> (CollapsedTarget) Objects.requireNonNull(model.density(kernels));
    double[] start = new double[targets.get().dimension()];
    PeakMixture peaks = new PeakMixture(Peaks.find(targets.get(), Starts.at(start)));
    List<DoubleSupplier> sides = new ArrayList<>(List.of(side(problem, targets, null, peaks)));
    for (BatchTarget.Factory each = model.batches(kernels); each != null; each = each.finer()) {
      sides.add(side(problem, targets, each, peaks));
    }
    return sides;
  }

  /** Tunes a sampler, and gives what runs it for its least ESS a second. */
  private static DoubleSupplier side(
      Problem problem,
      Supplier<CollapsedTarget> targets,
      BatchTarget.@Nullable Factory batches,
      PeakMixture peaks) {
    Schedule schedule = problem.options().schedule();
    Rng rng = Rng.seeded(1);
    Sampler sampler =
        CollapsedSampler.create(
            new SamplerContext(kernels(), schedule, rng, () -> {}), targets, batches, peaks);
    int size = problem.model().parameters().size();
    return () -> {
      ChainRunner.Run run =
          ChainRunner.run(sampler, schedule, size, rng, new Scheduler(1), Progress.NONE);
      if (!run.report().algorithm().equals("independence")) {
        throw new IllegalStateException(problem.model().title() + " was sampled by NUTS.");
      }
      Summariser summariser = new Summariser();
      double least = Double.POSITIVE_INFINITY;
      for (int j = 0; j < size; j++) {
        double ess = summariser.summarise(run.draws().of(j), schedule.chains()).essBulk();
        least = ess < least ? ess : least;
      }
      return least / run.samplingSeconds();
    };
  }
}
