package org.unseen.internal.augment;

import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.Truth;

/** A study's true N: either given, or drawn from a padded list with a true inclusion. */
public final class TrueTotal {
  private static final int GIVEN = -1;

  private final int bound;

  /** Declares N or inclusion. The option is the one that sets the list's length. */
  public TrueTotal(Blueprint blueprint, Option option) {
    StudyTable truth = blueprint.truth().section();
    if (truth.has("N") || !(truth.has("inclusion") || blueprint.truth().isFromPrior())) {
      blueprint.truth().declare("N", Support.COUNT);
      bound = GIVEN;
      return;
    }
    if (!blueprint.options().has(option)) {
      throw truth.refuse(
          "inclusion",
          "N is to be drawn from a padded list. Give its length as "
              + option.key()
              + " in [options], or give N here.");
    }
    blueprint.truth().declare("inclusion", Support.PROBABILITY);
    bound = blueprint.options().integer(option, 0);
  }

  /** One data set's N, which the truth then holds. */
  public int draw(Truth truth, Rng rng) {
    if (bound != GIVEN) {
      truth.put("N", Variates.binomial(rng, bound, truth.get("inclusion")));
    }
    return (int) truth.get("N");
  }

  /** Makes the estimate of N the truth, in place of the inclusion of a padded list. */
  public static void retrace(PilotPlan plan) {
    plan.substitute("N", "inclusion");
  }
}
