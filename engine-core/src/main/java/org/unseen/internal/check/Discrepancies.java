package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.unseen.GoodnessOfFit;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * How badly the data fit, beside how badly data simulated from the model fit, replicate by
 * replicate.
 *
 * @param bootstrap whether each replicate was fitted anew by maximum likelihood
 * @param simulated NaN for a replicate that could not be fitted
 */
public record Discrepancies(boolean bootstrap, double[] observed, double[] simulated) {
  private static final double POOR = 0.05;
  private static final double TOO_GOOD = 0.99;
  private static final double FEW_FAILURES = 0.05;

  /** The posterior predictive check of Gelman, Meng and Stern (1996). */
  static Discrepancies predictive(FitResult result, int replicates, Execution execution) {
    Problem problem = result.problem();
    Inference inference = Inference.of(result);
    double[] observed = new double[replicates];
    double[] simulated = new double[replicates];
    forEach(
        replicates,
        execution,
        () -> {
          Pointwise pointwise = problem.model().pointwise(execution.kernels());
          double[] parameters = new double[inference.parameters()];
          return i -> {
            inference.row(i, replicates, parameters);
            observed[i] = pointwise.discrepancy(parameters, problem.data());
            Dataset replicate =
                pointwise.replicate(
                    parameters, CheckStreams.REPLICATES.of(problem.options().seed(), i));
            simulated[i] = pointwise.discrepancy(parameters, replicate);
          };
        });
    return new Discrepancies(false, observed, simulated);
  }

  /** The parametric bootstrap, which refits each replicate just as the data were fitted. */
  static Discrepancies bootstrap(FitResult result, int replicates, Execution execution) {
    Problem problem = result.problem();
    Kernels kernels = execution.kernels();
    double[] point = Objects.requireNonNull(result.optimum()).point();
    double[] observed = new double[replicates];
    double[] simulated = new double[replicates];
    Arrays.fill(observed, problem.model().pointwise(kernels).discrepancy(point, problem.data()));
    // EM reaches the same optimum as Newton's method, only later.
    FitOptions options = problem.options().with(Option.METHOD, "mle");
    forEach(
        replicates,
        execution,
        () -> {
          Pointwise pointwise = problem.model().pointwise(kernels);
          return i -> {
            try {
              simulated[i] =
                  refit(
                      pointwise.replicate(point, CheckStreams.REPLICATES.of(options.seed(), i)),
                      options,
                      kernels);
            } catch (InputException refused) {
              simulated[i] = Double.NaN;
            }
          };
        });
    return new Discrepancies(true, observed, simulated);
  }

  /** A search that ends on a boundary still has fitted values, and dropping it would bias p. */
  private static double refit(Dataset replicate, FitOptions options, Kernels kernels) {
    Model model = Problem.of(replicate, options).model();
    return model.pointwise(kernels).discrepancy(model.maximise(kernels).point(), replicate);
  }

  private static void forEach(
      int replicates, Execution execution, Supplier<IntConsumer> workspaces) {
    int workers = Math.min(replicates, execution.scheduler().threads());
    execution.progress().begin("Checking the fit", replicates);
    execution
        .scheduler()
        .forEach(
            workers,
            (worker, heartbeat) -> {
              IntConsumer workspace = workspaces.get();
              for (int i = worker; i < replicates; i += workers) {
                heartbeat.tick();
                workspace.accept(i);
                execution.progress().advance(1);
              }
            });
  }

  /** "posterior predictive check" or "parametric bootstrap". */
  public String method() {
    return bootstrap ? "parametric bootstrap" : "posterior predictive check";
  }

  /** "p = 0.126", or a bound if no replicate fitted as badly as the data. */
  public String pValue() {
    double p = summary().p();
    return p == 0
        ? "p < " + Numbers.rounded(1.0 / observed.length, 2)
        : "p = " + Numbers.rounded(p, p < POOR ? 2 : 3);
  }

  public GoodnessOfFit summary() {
    int usable = 0;
    int worse = 0;
    double observedSum = 0;
    double simulatedSum = 0;
    for (int i = 0; i < observed.length; i++) {
      if (Double.isFinite(observed[i]) && Double.isFinite(simulated[i])) {
        usable++;
        worse += simulated[i] >= observed[i] ? 1 : 0;
        observedSum += observed[i];
        simulatedSum += simulated[i];
      }
    }
    // Under the model, the data are one more bootstrap replicate.
    double own = bootstrap && usable > 0 ? 1 : 0;
    return new GoodnessOfFit(
        (worse + own) / (usable + own),
        observedSum / usable,
        simulatedSum / usable,
        observed.length,
        observed.length - usable);
  }

  List<String> warnings() {
    GoodnessOfFit summary = summary();
    String evidence = " (" + method() + ", " + pValue() + ").";
    List<String> warnings = new ArrayList<>();
    if (summary.p() < POOR) {
      warnings.add(
          "The data stray further from the fit than the model allows"
              + evidence
              + " Estimates may be biased and intervals too narrow: look for a missing covariate or"
              + " extra variation.");
    } else if (summary.p() > TOO_GOOD) {
      warnings.add(
          "The data vary less than the model expects"
              + evidence
              + " Visits may not be independent, or rows may have been copied.");
    }
    if (summary.failed() > FEW_FAILURES * summary.replicates()) {
      warnings.add(
          Words.format(
              "{} of {} simulated data sets could not be fitted, and the check of fit leaves them"
                  + " out.",
              summary.failed(),
              summary.replicates()));
    }
    return warnings;
  }
}
