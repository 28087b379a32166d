package org.unseen.internal.composition;

import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.Kernels;

/** What all the fits of one analysis share. The species are those that were seen. */
record Setting(
    Design design,
    Basis basis,
    Response response,
    int species,
    boolean siteEffects,
    Kernels kernels) {
  int sites() {
    return basis.sites();
  }

  int parts() {
    return response.parts().size();
  }
}
