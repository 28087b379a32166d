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
  COLONISATION(
      Axis.SEASON,
      true,
      "Formula for the chance that an empty site is occupied next season. It makes seasons dynamic."),
  EXTINCTION(
      Axis.SEASON,
      true,
      "Formula for the chance that an occupied site is empty next season. It makes seasons dynamic."),
  AVAILABILITY(
      Axis.SEASON, "Formula for the chance that a sample from an occupied site holds the species."),
  SURVIVAL(Axis.SEASON, "Formula for a marked animal's chance of surviving one unit of time."),
  INTERACTION(Axis.SITE, "With --interactions, formula for each pair's log odds ratio."),
  DETECTION(Axis.VISIT, "Formula for detection, such as '~ wind'.");

  private final Axis axis;
  private final boolean step;
  private final String help;

  Part(Axis axis, String help) {
    this(axis, false, help);
  }

  Part(Axis axis, boolean step, String help) {
    this.step = step;
    this.axis = axis;
    this.help = help;
  }

  /** The level at which it has a value. */
  public Axis axis() {
    return axis;
  }

  /** Whether it drives the step from a season to the next, and so has no value in the last. */
  public boolean isStep() {
    return step;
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
