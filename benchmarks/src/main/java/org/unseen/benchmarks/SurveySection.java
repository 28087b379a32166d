package org.unseen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.Backend;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;

/** The cost of an N-mixture or a single-species occupancy model, and its growth with the sites. */
final class SurveySection implements Section {
  private static final int SITES = 240;
  private static final int VISITS = 3;
  private static final int RUNS = 5;
  private static final double RUN_SECONDS = 0.04;
  private static final int MOST_EVALUATIONS = 2000;
  private static final int MOST_GROWTH = 12;
  private static final List<String> METHODS = List.of("collapsed", "gibbs");
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Case(String name, FitOptions options, double mean) {
    SurveyData data(int sites) {
      return Surveys.simulate(
          sites, VISITS, mean, options.kind() == ModelKind.OCCUPANCY ? 1 : Integer.MAX_VALUE);
    }
  }

  @Override
  public String name() {
    return "surveys";
  }

  @Override
  public String title() {
    return "N-mixtures and occupancy";
  }

  @Override
  public String method() {
    return """
    One warm thread, on simulated surveys of %d sites and %d visits with three covariates. An
    iteration includes the draw of the latent states. `mle` is the whole search from three starts,
    with standard errors and the marginal likelihood, as a multiple of one log-likelihood. Growth is
    the cost at %d sites over that at %d, and memory is all that is allocated to prepare the model
    and start a chain.
    """
        .formatted(SITES, VISITS, 100 * SITES, 10 * SITES);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    FitOptions counts = Surveys.options(ModelKind.NMIXTURE);
    FitOptions detections = Surveys.options(ModelKind.OCCUPANCY);
    List<Case> cases =
        List.of(
            new Case("Poisson, a rare species", counts, 0.25),
            new Case("Poisson, a common species", counts, 12),
            new Case("Negative binomial", counts.with(Option.MIXTURE, "negbin"), 2),
            new Case("Zero-inflated Poisson", counts.with(Part.OCCUPANCY, "~ 1"), 2),
            new Case("Occupancy, logit", detections, 0.7),
            new Case("Occupancy, probit", detections.with(Option.LINK, "probit"), 0.7));
    Kernels kernels = Backends.choose(Backend.SIMD, notice -> {});
    // The first round compiles the kernels.
    cases.forEach(each -> costs(each, kernels));
    List<TableCell> results = new ArrayList<>();
    cases.forEach(each -> results.addAll(costs(each, kernels)));
    results.addAll(growth(cases.get(1), kernels));
    results.addAll(growth(cases.get(4), kernels));
    return results;
  }

  private static List<TableCell> costs(Case each, Kernels kernels) {
    SurveyData data = each.data(SITES);
    SurveyModel model =
        (SurveyModel) Problem.of(data, each.options().with(Option.METHOD, "mle")).model();
    PreparedSurvey prepared = model.prepared();
    SurveyLikelihood likelihood = new SurveyLikelihood(kernels, prepared.regression());
    double[] point = prepared.coordinates().toWorking(model.maximise(kernels).point());
    double[] gradient = new double[point.length];
    Figure value = time(() -> likelihood.value(point));
    String row = each.name();
    List<TableCell> results = new ArrayList<>();
    results.add(new TableCell(row, "Log-likelihood", value));
    results.add(new TableCell(row, "With gradient", time(() -> likelihood.value(point, gradient))));
    for (String method : METHODS) {
      results.add(
          new TableCell(
              row,
              "`" + method + "` iteration",
              time(iteration(data, each, method, kernels), method)));
    }
    results.add(
        new TableCell(row, "`mle`", time(() -> model.maximise(kernels)).over(value))
            .atMost(MOST_EVALUATIONS));
    return results.stream().map(result -> result.in("Costs")).toList();
  }

  private static List<TableCell> growth(Case each, Kernels kernels) {
    List<TableCell> results = new ArrayList<>();
    for (String method : METHODS) {
      Figure[] times = new Figure[2];
      double[] bytes = new double[2];
      for (int size = 0; size < 2; size++) {
        SurveyData data = each.data(size == 0 ? 10 * SITES : 100 * SITES);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Runnable iteration = iteration(data, each, method, kernels);
        bytes[size] = THREADS.getCurrentThreadAllocatedBytes() - before;
        times[size] = time(iteration, method);
      }
      String row = each.name() + ", `" + method + "`";
      results.add(new TableCell(row, "Time", times[1].over(times[0])).atMost(MOST_GROWTH));
      results.add(
          new TableCell(row, "Memory", new Figure(Unit.TIMES, bytes[1] / bytes[0]))
              .atMost(MOST_GROWTH));
    }
    return results.stream().map(result -> result.in("Ten times the sites")).toList();
  }

  private static Runnable iteration(SurveyData data, Case each, String method, Kernels kernels) {
    FitOptions options = each.options().with(Option.METHOD, method);
    Model model = Problem.of(data, options).model();
    Rng rng = Rng.seeded(1);
    Chain chain =
        model.sampler(new SamplerContext(kernels, options.schedule(), rng, () -> {})).newChain(rng);
    chain.warmUp(200, () -> {});
    double[] row = new double[model.parameters().size()];
    return () -> {
      chain.step();
      chain.record(row);
    };
  }

  /** The time of one call, in runs whose length is found by doubling. */
  private static Figure time(Runnable call) {
    return time(call, 1);
  }

  /** One iteration in each batch does the work of them all, so a run must hold whole batches. */
  private static Figure time(Runnable iteration, String method) {
    return time(iteration, method.equals("collapsed") ? BatchKernels.LANES : 1);
  }

  private static Figure time(Runnable call, int fewest) {
    int calls = fewest;
    while (repeat(1, calls, call).median() < RUN_SECONDS) {
      calls *= 2;
    }
    return repeat(RUNS, calls, call).scaled(1e9 / calls, Unit.NANOSECONDS);
  }

  private static Figure repeat(int runs, int calls, Runnable call) {
    return Figure.seconds(
        runs,
        () -> {
          for (int i = 0; i < calls; i++) {
            call.run();
          }
        });
  }
}
