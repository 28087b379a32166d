package org.unseen.internal.additive;

import static org.unseen.internal.sitewise.SurveyFixtures.w;
import static org.unseen.internal.sitewise.SurveyFixtures.x;

import java.util.List;
import java.util.stream.Stream;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** A survey with a curved truth, and the options of a model for it. */
record Curved(SurveyData survey, FitOptions options) {
  static final Kernels KERNELS = ScalarKernels.INSTANCE;

  /** Every kind of model that takes smooths. */
  static Stream<Curved> variants() {
    String curve = "~ s(x, k=5)";
    String visits = "~ s(w, k=5)";
    return Stream.of(
        counts(1, 1e9, "abundance", "~ s(x, k=6) + offset(x^2)", "detection", "~ w"),
        counts(0.7, 1e9, "abundance", curve, "occupancy", curve, "detection", visits),
        counts(1, 2, "abundance", curve, "detection", visits, "mixture", "negbin"),
        counts(0.7, 4, "abundance", curve, "occupancy", "~ 1", "mixture", "negbin"),
        counts(0.7, 2, "occupancy", curve, "detection", visits, "mixture", "gamma"),
        detections("occupancy", curve, "detection", visits),
        detections("occupancy", curve, "detection", visits, "link", "probit"));
  }

  static Curved counts(double psi, double size, String... options) {
    return new Curved(simulate(psi, size), SurveyFixtures.options(ModelKind.NMIXTURE, options));
  }

  static Curved detections(String... options) {
    return new Curved(simulate(0.7, 0), SurveyFixtures.options(ModelKind.OCCUPANCY, options));
  }

  /** Counts with a negative binomial's size, or detections if that is 0. A tenth are missed. */
  private static SurveyData simulate(double psi, double size) {
    int sites = 150;
    int visits = 4;
    Rng rng = Rng.seeded(5);
    int[] counts = new int[sites * visits];
    for (int site = 0; site < sites; site++) {
      double bump = StrictMath.cos(3 * x(site));
      int animals = size == 0 ? 1 : Variates.negativeBinomial(rng, 5 + 3 * bump, size);
      animals = psi == 1 || rng.uniform() < psi + 0.2 * bump ? animals : 0;
      for (int row = site * visits; row < (site + 1) * visits; row++) {
        int count = Variates.binomial(rng, animals, 0.6 + 0.25 * StrictMath.sin(3 * w(row)));
        counts[row] = rng.uniform() < 0.1 ? SurveyData.MISSING : count;
      }
    }
    return SurveyFixtures.survey(visits, counts);
  }

  Curved with(FitSetting option, String value) {
    return new Curved(survey, options.with(option, value));
  }

  AdditiveModel model() {
    return (AdditiveModel) Problem.of(survey, options).model();
  }

  PreparedSurvey prepared() {
    return model().prepared();
  }

  List<Curves> smooths() {
    return Curves.of(prepared().coordinates());
  }

  SurveyLikelihood likelihood() {
    return new SurveyLikelihood(KERNELS, prepared().regression());
  }

  Penalty penalty(double[] logPrecisions) {
    return Penalty.of(prepared().coordinates().dimension(), smooths(), logPrecisions);
  }

  Optimum fit() {
    return SurveyFixtures.fit(survey, options).optimum();
  }

  @Override
  public String toString() {
    return options.kind().word() + " " + String.join(" ", options.arguments());
  }
}
