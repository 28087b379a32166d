package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.SurveyModel;

/** Sets up the collapsed sampler of a model with smooths. */
final class SmoothSampler {
  /**
   * An exponential: most dense at a straight line, with a tail that leaves room for sharp bends.
   */
  static final Prior DEVIATION_PRIOR = Prior.gamma(1, 0.5);

  /** The logs of the smooths' standard deviations, and whether the search for them settled. */
  record Deviations(double[] logs, boolean converged) {}

  private final Kernels kernels;
  private final SurveyModel model;
  private final List<Prior> priors;
  private final Unfunnel coordinates;

  /** Where each peak of the coefficients lies in these coordinates. */
  private final List<double[]> centres = new ArrayList<>();

  /** Lays the coordinates about the coefficients' mode at given standard deviations. */
  SmoothSampler(
      Kernels kernels,
      SurveyModel model,
      List<Curves> smooths,
      List<Prior> priors,
      double[] logDeviations) {
    this.kernels = kernels;
    this.model = model;
    this.priors = priors;
    int size = model.prepared().coordinates().dimension();
    Penalty penalty = Penalty.ofDeviations(size, smooths, logDeviations);
    Peaks peaks = Climber.newton(model.density(kernels)).peaks(penalty, model.prepared().search());
    Newton.Result mode = peaks.best();
    double[] factor = Newton.dampedFactor(mode.information(), size);
    if (factor == null || !Double.isFinite(mode.value())) {
      throw new InputException(
          "The smooths' posterior cannot be computed. Check that the priors and offsets are on the"
              + " scale of the data.");
    }
    coordinates = new Unfunnel(smooths, penalty, mode.point(), factor);
    for (Newton.Result peak : peaks.all()) {
      centres.add(coordinates.place(peak.point(), logDeviations));
    }
  }

  /**
   * Lays the coordinates twice: at the priors' scales, and at the mode that is found from there.
   */
  static Sampler create(
      SamplerContext context, SurveyModel model, List<Curves> smooths, List<Prior> priors) {
    double[] logDeviations = deviations(context.kernels(), model, smooths, priors).logs();
    SmoothSampler fine =
        new SmoothSampler(context.kernels(), model, smooths, priors, logDeviations);
    PeakMixture peaks = new PeakMixture(fine.peaks());
    return model
        .prepared()
        .coordinates()
        .reporting()
        .from(fine.coordinates::coefficients)
        .reviewed(
            CollapsedSampler.create(context, fine::target, fine.batches(model), peaks), peaks);
  }

  private Peaks peaks() {
    return Peaks.find(target(), new Starts(centres, List.of()));
  }

  /** The posterior mode of the logs of the smooths' standard deviations. */
  static Deviations deviations(
      Kernels kernels, SurveyModel model, List<Curves> smooths, List<Prior> priors) {
    double[] logScales = new double[priors.size()];
    Arrays.setAll(logScales, k -> Portable.log(scale(priors.get(k))));
    SmoothSampler rough = new SmoothSampler(kernels, model, smooths, priors, logScales);
    Newton.Result mode = rough.peaks().best();
    int end = mode.point().length;
    return new Deviations(
        Arrays.copyOfRange(mode.point(), end - priors.size(), end), mode.converged());
  }

  /** Where the prior of the log of a standard deviation peaks. */
  private static double scale(Prior prior) {
    return prior.shape() == Prior.Shape.GAMMA ? prior.first() / prior.second() : prior.second();
  }

  /** What scores batches of the target's points. */
  BatchTarget.Factory batches(SurveyModel base) {
    return new SmoothBatch.Maker(kernels, base.batches(kernels), coordinates, priors);
  }

  /** A new workspace. */
  SmoothPosterior target() {
    return new SmoothPosterior(kernels, model.density(kernels), coordinates, priors);
  }
}
