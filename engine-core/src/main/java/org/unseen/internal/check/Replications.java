package org.unseen.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;

/**
 * Simulates data sets from a fit and measures their misfit: for a posterior, as Gelman, Meng and
 * Stern (1996) do, and for an optimum by a parametric bootstrap that refits each one.
 */
final class Replications {
  private final Problem problem;
  private final Execution execution;
  private final boolean bootstrap;
  private final Inference inference;

  /** The estimates, or any one draw. */
  private final double[] point;

  /** The surfaces, if any has random intercepts. */
  private final List<Surface> grouped;

  private final List<Aspect> aspects;
  private final List<String> blindSpots;
  private final double[] atPoint;
  private final double[][] observed;
  private final double[][] simulated;
  private int done;

  /** Makes room for so many replicates, which share out the draws of a posterior. */
  Replications(FitResult result, int most, Execution execution) {
    this.execution = execution;
    problem = result.problem();
    bootstrap = result.posterior() == null;
    inference = Inference.of(result);
    point =
        bootstrap
            ? Objects.requireNonNull(result.optimum()).point()
            : inference.row(0, most, new double[inference.parameters()]);
    grouped = problem.options().hasGroups() ? problem.model().surfaces() : List.of();
    Misfit misfit = problem.model().pointwise(execution.kernels()).misfit(point, problem.data());
    aspects = misfit.aspects();
    blindSpots = misfit.blindSpots();
    atPoint = Discrepancies.row(misfit, aspects);
    observed = new double[most][];
    simulated = new double[most][];
  }

  /** The likely faults that the design can never show, as sentences. */
  List<String> blindSpots() {
    return blindSpots;
  }

  /** Simulates until there are so many replicates, and returns what all of them show. */
  Discrepancies upTo(int replicates) {
    int first = done;
    int workers = Math.min(replicates - first, execution.scheduler().threads());
    execution.progress().begin("Checking the fit", replicates - first);
    execution
        .scheduler()
        .forEach(
            workers,
            (worker, heartbeat) -> {
              Pointwise pointwise = problem.model().pointwise(execution.kernels());
              IntConsumer workspace = bootstrap ? refitting(pointwise) : predicting(pointwise);
              for (int i = first + worker; i < replicates; i += workers) {
                heartbeat.tick();
                workspace.accept(i);
                execution.progress().advance(1);
              }
            });
    done = replicates;
    return new Discrepancies(
        bootstrap, aspects, Arrays.copyOf(observed, done), Arrays.copyOf(simulated, done));
  }

  private IntConsumer predicting(Pointwise pointwise) {
    double[] parameters = new double[point.length];
    return i -> {
      inference.row(i, observed.length, parameters);
      observed[i] = measure(pointwise, parameters, problem.data());
      simulated[i] = measure(pointwise, parameters, pointwise.replicate(parameters, stream(i)));
    };
  }

  /** A search that ends on a boundary still has fitted values, and dropping it would bias p. */
  private IntConsumer refitting(Pointwise pointwise) {
    // EM reaches the same optimum as Newton's method, only later.
    FitOptions options = problem.options().with(Option.METHOD, "mle");
    return i -> {
      observed[i] = atPoint;
      try {
        Rng rng = stream(i);
        Dataset replicate = pointwise.replicate(withNewEffects(rng), rng);
        Model model = Problem.of(replicate, options).model();
        double[] refitted = model.refit(execution.kernels(), point);
        simulated[i] = measure(model.pointwise(execution.kernels()), refitted, replicate);
      } catch (InputException refused) {
        simulated[i] = Discrepancies.failure();
      }
    };
  }

  /** The groups' estimated effects are shrunken, and data made from them would vary too little. */
  private double[] withNewEffects(Rng rng) {
    double[] parameters = point.clone();
    for (Surface surface : grouped) {
      for (int k = 0; k < surface.effects().size(); k++) {
        Surface.Effects places = surface.effects().get(k);
        for (int level = 0; level < surface.design().groups().get(k).levels().size(); level++) {
          parameters[places.first() + level] = point[places.deviation()] * rng.normal();
        }
      }
    }
    return parameters;
  }

  private Rng stream(int replicate) {
    return CheckStreams.REPLICATES.of(problem.options().seed(), replicate);
  }

  private double[] measure(Pointwise pointwise, double[] parameters, Dataset data) {
    return Discrepancies.row(pointwise.misfit(parameters, data), aspects);
  }
}
