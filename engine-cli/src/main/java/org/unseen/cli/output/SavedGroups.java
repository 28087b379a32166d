package org.unseen.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unseen.internal.data.Fields;
import org.unseen.internal.formula.GroupTerm;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Surface;

/**
 * What fit.json holds of random intercepts: their places, and a likelihood fit's errors in them.
 */
final class SavedGroups {
  private static final String PLACES = "groups";
  private static final String ERRORS = "effects";

  private SavedGroups() {}

  static void addPlaces(List<Surface.Effects> effects, Map<String, Object> surface) {
    if (!effects.isEmpty()) {
      List<Object> places = new ArrayList<>();
      for (Surface.Effects one : effects) {
        places.add(new TreeMap<>(Map.of("sd", one.deviation(), "first", one.first())));
      }
      surface.put(PLACES, places);
    }
  }

  static List<Surface.Effects> places(Fields surface, Recipe recipe, int parameters) {
    List<GroupTerm> terms = recipe.formula().groups();
    List<Fields> saved = terms.isEmpty() ? List.of() : surface.objects(PLACES);
    if (saved.size() != terms.size()) {
      throw surface.damaged(PLACES);
    }
    List<Surface.Effects> effects = new ArrayList<>();
    for (int k = 0; k < terms.size(); k++) {
      int limit = parameters + 1 - recipe.levels(terms.get(k));
      effects.add(
          new Surface.Effects(
              saved.get(k).index("sd", parameters), saved.get(k).index("first", limit)));
    }
    return effects;
  }

  static void addErrors(EffectErrors errors, Map<String, Object> optimum) {
    if (errors.slopes().length > 0) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("first", errors.first());
      fields.put(
          "slopes", Arrays.stream(errors.slopes()).flatMapToDouble(Arrays::stream).toArray());
      fields.put("pairs", errors.pairs());
      fields.put("covariances", errors.covariances());
      optimum.put(ERRORS, fields);
    }
  }

  static EffectErrors errors(Fields optimum, int parameters) {
    if (!optimum.has(ERRORS)) {
      return EffectErrors.none(parameters);
    }
    Fields saved = optimum.object(ERRORS);
    int first = saved.index("first", parameters);
    double[] flat = saved.numbers("slopes");
    double[] pairs = saved.numbers("pairs");
    double[] covariances = saved.numbers("covariances");
    double[][] slopes = new double[parameters - first][];
    int width = flat.length / slopes.length;
    if (flat.length % slopes.length != 0 || width > first || pairs.length != covariances.length) {
      throw optimum.damaged(ERRORS);
    }
    Arrays.setAll(slopes, i -> Arrays.copyOfRange(flat, i * width, (i + 1) * width));
    return new EffectErrors(first, slopes, pairs, covariances);
  }
}
