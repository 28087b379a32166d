package org.unseen.cli.output;

import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.internal.check.Inference;
import org.unseen.internal.data.Fields;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Plateau;

/** A {@link Plateau} in fit.json, from which a saved fit predicts what it can. */
final class SavedPlateau {
  private SavedPlateau() {}

  static Map<String, Object> fields(double[] point, Plateau plateau) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("point", point);
    fields.put("covariance", plateau.covariance());
    fields.put("drift", plateau.drift());
    fields.put("ties", plateau.ties().stream().map(tie -> Map.of("point", tie)).toList());
    fields.put("edge", plateau.edge());
    return fields;
  }

  static Inference read(Fields json, int parameters, EffectErrors effects) {
    long cells = (long) effects.first() * effects.first();
    return Inference.of(
        numbers(json, "point", parameters),
        new Plateau(
            numbers(json, "covariance", cells),
            numbers(json, "drift", cells),
            json.objects("ties").stream().map(tie -> numbers(tie, "point", parameters)).toList(),
            numbers(json, "edge", parameters)),
        effects);
  }

  private static double[] numbers(Fields json, String key, long count) {
    double[] numbers = json.numbers(key);
    if (numbers.length != count) {
      throw json.damaged(key);
    }
    return numbers;
  }
}
