package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.unseen.CaptureModel;
import org.unseen.Estimate;
import org.unseen.internal.estimate.CaptureRate;
import org.unseen.internal.estimate.RateProfile;
import org.unseen.internal.estimate.SizeEstimate;
import org.unseen.internal.estimate.SizeProfile;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Maximises the full multinomial likelihood of a capture model, over a real N. */
final class CaptureMaximum {
  private static final double Z = Special.normalQuantile(0.975);
  private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final CaptureData data;
  private final CaptureLayout layout;
  private final SizeEstimate size;
  private final DoubleFunction<ConditionalFit> fits;
  private final List<String> warnings = new ArrayList<>();

  private CaptureMaximum(
      CaptureData data,
      CaptureLayout layout,
      SizeProfile profile,
      DoubleFunction<ConditionalFit> fits) {
    this.data = data;
    this.layout = layout;
    this.fits = fits;
    size = new SizeEstimate(data.seen(), profile);
  }

  static Optimum find(CaptureSpec spec, Kernels kernels) {
    return search(spec, kernels).optimum(CaptureEvidence.logOf(spec, kernels));
  }

  /** The maximum alone, without intervals or the marginal likelihood. */
  static double[] point(CaptureSpec spec, Kernels kernels) {
    CaptureMaximum maximum = search(spec, kernels);
    return maximum.point(maximum.fits.apply(maximum.size.unseen()));
  }

  private static CaptureMaximum search(CaptureSpec spec, Kernels kernels) {
    CaptureData data = spec.data();
    CaptureLayout layout = spec.layout();
    if (layout.model() == CaptureModel.MH) {
      HeterogeneityProfile profile = new HeterogeneityProfile(data, kernels);
      return new CaptureMaximum(data, layout, profile, profile::at);
    }
    List<CaptureRate> rates = layout.rates(data);
    return new CaptureMaximum(
        data,
        layout,
        new RateProfile(data.seen(), rates),
        unseen -> ConditionalFit.of(rates, unseen));
  }

  private double[] point(ConditionalFit fit) {
    double[] point = new double[fit.point().length + 1];
    point[0] = data.seen() + size.unseen();
    System.arraycopy(fit.point(), 0, point, 1, fit.point().length);
    return point;
  }

  private Optimum optimum(double logEvidence) {
    ConditionalFit fit = fits.apply(size.unseen());
    List<String> names = layout.names();
    int count = names.size() + 1;
    double[] point = point(fit);
    double[] covariance = covariance(fit);
    List<Estimate> estimates = new ArrayList<>(List.of(size.estimate()));
    reviewSize(estimates.get(0));
    boolean converged = size.exists();
    for (int i = 1; i < count; i++) {
      String name = names.get(i - 1);
      if (!size.exists() && !name.equals("c")) {
        estimates.add(NONE);
      } else if (fit.exists()[i - 1]) {
        estimates.add(estimate(name, point[i], Math.sqrt(covariance[i * count + i])));
      } else {
        converged = false;
        estimates.add(NONE);
        warnings.add("These histories give no estimate of " + name + ".");
      }
    }
    double logLikelihood = size.logLikelihood() - data.logRepeats();
    return new Optimum(
        estimates,
        point,
        covariance,
        logLikelihood,
        count,
        data.seen(),
        logEvidence,
        Map.of(),
        converged,
        List.copyOf(warnings),
        null,
        EffectErrors.none(point.length));
  }

  /** The inverse information: that for a known N, plus N's variance along the profile's path. */
  private double[] covariance(ConditionalFit fit) {
    int count = fit.point().length + 1;
    double variance = size.variance();
    double[] path = new double[count];
    path[0] = 1;
    if (!Double.isNaN(variance)) {
      double step = size.unseen() / 200;
      double[] above = fits.apply(size.unseen() + step).point();
      double[] below = fits.apply(size.unseen() - step).point();
      Arrays.setAll(path, i -> i == 0 ? 1 : (above[i - 1] - below[i - 1]) / (2 * step));
    }
    double[] covariance = new double[count * count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        if (i == 0 || j == 0) {
          covariance[i * count + j] = variance * path[i] * path[j];
        } else {
          double fromSize = path[i] * path[j] == 0 ? 0 : variance * path[i] * path[j];
          covariance[i * count + j] = fit.covariance()[(i - 1) * (count - 1) + j - 1] + fromSize;
        }
      }
    }
    return covariance;
  }

  private void reviewSize(Estimate total) {
    if (!size.exists()) {
      warnings.add(
          "N is not identified: the likelihood keeps rising as N goes to infinity, so there is no"
              + " estimate."
              + (layout.model() == CaptureModel.MB
                  ? " Mb needs first captures to fall off over the occasions."
                  : " The data have too few recaptures for this model."));
    } else if (Double.isNaN(total.upper())) {
      warnings.add(
          "N is not identified from above: no large N can be ruled out, so its interval has no"
              + " upper end.");
    } else if (total.upper() > 2 * total.lower()) {
      warnings.add(
          Words.format(
              "N is weakly identified: anything from {} to {} animals fits, with {} seen.",
              Numbers.fixed(total.lower(), 0),
              Numbers.fixed(total.upper(), 0),
              data.seen()));
    }
    if (size.isAtBoundary()) {
      warnings.add(
          "The likelihood is greatest at the boundary, N = "
              + data.seen()
              + ", where every animal was caught. N has no standard error there, and the others"
              + " take it as known.");
    }
  }

  /** A Wald interval, on the scale on which the parameter has no bounds. */
  private Estimate estimate(String name, double value, double se) {
    if (Double.isNaN(se)) {
      boolean boundary = value == 0 || value == 1;
      warnings.add(
          boundary
              ? "The estimate of "
                  + name
                  + " is at the boundary, "
                  + Numbers.exact(value)
                  + ", and has no standard error."
              : "The Hessian is singular, so " + name + " has no standard error.");
      return new Estimate(value, Double.NaN, Double.NaN, Double.NaN);
    }
    if (name.equals(CaptureLayout.MEAN)) {
      return new Estimate(value, se, value - Z * se, value + Z * se);
    }
    if (name.equals(CaptureLayout.SD)) {
      double spread = Portable.exp(Z * se / value);
      return new Estimate(value, se, value / spread, value * spread);
    }
    double logit = Portable.logit(value);
    double margin = Z * se / (value * (1 - value));
    return new Estimate(
        value, se, Portable.logistic(logit - margin), Portable.logistic(logit + margin));
  }
}
