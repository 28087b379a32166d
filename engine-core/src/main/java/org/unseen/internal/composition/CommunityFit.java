package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.composition.glm.Likelihood;
import org.unseen.internal.composition.glm.Regression;

/** One data set, observed or resampled, with its latest fit. */
final class CommunityFit {
  private final Setting setting;

  /** By part, and then by species. */
  private final List<List<Regression>> regressions = new ArrayList<>();

  private final double[][] siteEffects;

  private CommunityFit(Setting setting) {
    this.setting = setting;
    siteEffects = new double[setting.parts()][setting.sites()];
    for (int part = 0; part < setting.parts(); part++) {
      List<Regression> species = new ArrayList<>();
      for (int j = 0; j < setting.species(); j++) {
        species.add(new Regression(setting.basis()));
      }
      regressions.add(species);
    }
  }

  /** The observed data, ready for the fit of an intercept. */
  static CommunityFit of(Setting setting, List<double[]> abundances) {
    CommunityFit fit = new CommunityFit(setting);
    for (int part = 0; part < setting.parts(); part++) {
      Response.Part kind = setting.response().parts().get(part);
      Likelihood likelihood = kind.likelihood();
      List<Regression> species = fit.regressions(part);
      double[] scales = new double[species.size()];
      double pooled = 0;
      for (int j = 0; j < scales.length; j++) {
        double[] values = abundances.get(j);
        Arrays.setAll(species.get(j).response(), i -> kind.transform().applyAsDouble(values[i]));
        scales[j] = likelihood.scale(species.get(j).response());
        pooled += scales[j] / scales.length;
      }
      double[] offset = setting.design().offset();
      if (setting.siteEffects()) {
        // Site effects absorb an offset, so they start by cancelling it.
        double[] known = offset;
        Arrays.setAll(fit.siteEffects[part], site -> -known[site]);
        offset = new double[offset.length];
      }
      boolean shared = setting.siteEffects() && likelihood.isContinuous();
      for (int j = 0; j < scales.length; j++) {
        species.get(j).startLevel(likelihood, offset, shared ? pooled : scales[j]);
      }
    }
    return fit;
  }

  /** The same data and estimates, in a fit that can move on without this one. */
  CommunityFit copy() {
    CommunityFit copy = new CommunityFit(setting);
    for (int part = 0; part < setting.parts(); part++) {
      System.arraycopy(siteEffects[part], 0, copy.siteEffects[part], 0, setting.sites());
      for (int j = 0; j < setting.species(); j++) {
        copy.regressions(part).get(j).startFrom(regressions(part).get(j));
      }
    }
    return copy;
  }

  List<Regression> regressions(int part) {
    return regressions.get(part);
  }

  /** All 0 in a model without them. */
  double[] siteEffects(int part) {
    return siteEffects[part];
  }

  SpeciesFit species(int species) {
    List<Regression> parts = new ArrayList<>();
    List<double[]> predictors = new ArrayList<>();
    double[] offset = setting.design().offset();
    for (int part = 0; part < setting.parts(); part++) {
      Regression regression = regressions(part).get(species);
      double[] predictor = setting.basis().predict(regression.coefficients());
      for (int site = 0; site < predictor.length; site++) {
        predictor[site] += offset[site] + siteEffects[part][site];
      }
      parts.add(regression);
      predictors.add(predictor);
    }
    return new SpeciesFit(parts, predictors);
  }

  /** Each species' maximum. With site effects only their sum has a meaning. */
  double[] logLikelihoods() {
    double[] values = new double[setting.species()];
    for (List<Regression> part : regressions) {
      for (int j = 0; j < values.length; j++) {
        values[j] += part.get(j).logLikelihood();
      }
    }
    return values;
  }

  /** Twice each species' gain. With site effects, one species may lose for the others' sake. */
  double[] statistics(double[] before) {
    double[] statistics = logLikelihoods();
    for (int species = 0; species < statistics.length; species++) {
      double gain = statistics[species] - before[species];
      statistics[species] = 2 * (setting.siteEffects() ? gain : Math.max(gain, 0));
    }
    return statistics;
  }

  boolean converged(int species) {
    for (List<Regression> part : regressions) {
      if (!part.get(species).converged()) {
        return false;
      }
    }
    return true;
  }

  boolean converged() {
    for (int j = 0; j < setting.species(); j++) {
      if (!converged(j)) {
        return false;
      }
    }
    return true;
  }
}
