package org.unseen.internal.model;

import java.util.Locale;
import org.unseen.internal.data.Axis;

/**
 * A linear predictor that a model may have. Its key is the option that gives its formula, the group
 * of its priors, and the stem of its coefficients' names. {@link ModelKind} says which kinds have
 * it.
 */
public enum Part implements FitSetting {
  ABUNDANCE(Axis.SITE, "Formula for log abundance, such as '~ forest'."),
  OCCUPANCY(Axis.SITE, "Formula for occupancy. It makes an N-mixture zero-inflated."),
  DETECTION(Axis.VISIT, "Formula for detection, such as '~ wind'.");

  private final Axis axis;
  private final String help;

  Part(Axis axis, String help) {
    this.axis = axis;
    this.help = help;
  }

  /** The level at which it has a value. */
  public Axis axis() {
    return axis;
  }

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String label() {
    return "F";
  }

  @Override
  public String help() {
    return help;
  }
}
