package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.composition.glm.LaneDesign;
import org.unseen.internal.composition.glm.Likelihood;
import org.unseen.internal.composition.glm.Regression;
import org.unseen.internal.composition.glm.SeparateFitter;
import org.unseen.internal.composition.glm.SiteEffectsFitter;

/** The model of the leading terms of a formula. Safe to share among threads. */
final class Submodel {
  private final Setting setting;
  private final LaneDesign design;

  /** The model of the first {@code rank} columns of the basis. */
  Submodel(Setting setting, int rank) {
    this(setting, setting.basis(), rank);
  }

  Submodel(Setting setting, Basis basis, int rank) {
    this.setting = setting;
    design = new LaneDesign(basis, rank, setting.kernels());
  }

  /** Fits data sets whose estimates are those of this model or of a smaller one. */
  void fit(List<CommunityFit> communities) {
    double[] offset = setting.design().offset();
    for (int part = 0; part < setting.parts(); part++) {
      Likelihood likelihood = setting.response().parts().get(part).likelihood();
      if (setting.siteEffects()) {
        SiteEffectsFitter fitter = new SiteEffectsFitter(design, likelihood, setting.species());
        for (CommunityFit community : communities) {
          fitter.fit(community.regressions(part), offset, community.siteEffects(part));
        }
      } else {
        List<Regression> all = new ArrayList<>();
        for (CommunityFit community : communities) {
          all.addAll(community.regressions(part));
        }
        new SeparateFitter(design, likelihood).fit(all, offset);
      }
    }
  }
}
