package org.unseen.internal.check;

import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.formula.Variable;

/** Follows new animals over the occasions of a fit, as far as its formulas need them. */
final class OccasionAlignment {
  private OccasionAlignment() {}

  /** Animals that have their own occasion or caught_before keep it. */
  static SurveyData align(SurveyData given, Seasons fitted, List<String> variables) {
    Frame animals = given.frame(Axis.SITE);
    List<String> wanted = variables.stream().filter(name -> !animals.has(name)).toList();
    int occasions = Names.among(wanted, OccasionGrid.OCCASION) ? fitted.count() : 1;
    return OccasionGrid.ofOccasions(occasions, wanted).over(animals);
  }

  /** Leaves out the occasions on which the fit had no value, such as the first for a recapture. */
  static void keepFitted(Recipe recipe, Frame frame, boolean[] wanted) {
    for (Variable variable : recipe.variables()) {
      if (variable.isFactor()
          && variable.axis() == Axis.SEASON
          && frame.axis(variable.name()) == Axis.SEASON) {
        Column occasions = frame.labels(variable.name());
        for (int row = 0; row < wanted.length; row++) {
          wanted[row] &= variable.levels().contains(occasions.text(row));
        }
      }
    }
  }
}
