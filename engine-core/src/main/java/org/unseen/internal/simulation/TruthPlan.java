package org.unseen.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.text.Words;

/** The true values of a scenario: each is fixed, or drawn afresh for each data set. */
public final class TruthPlan {
  private final StudyTable given;
  private final StudyTable priors;
  private final @Nullable FitOptions options;
  private final boolean fromPrior;
  private final Map<String, ToDoubleFunction<Rng>> sources = new LinkedHashMap<>();
  private boolean allFromPrior = true;
  private boolean curved;

  TruthPlan(StudyTable given, StudyTable priors, @Nullable FitOptions options) {
    this.options = options;
    this.given = given;
    this.priors = priors;
    fromPrior = given.has("from") && given.choice("from", "prior").equals("prior");
  }

  /** The {@code [truth]} table, for a value that is not one number. */
  public StudyTable section() {
    return given;
  }

  /** Whether the study draws from the prior whatever true values it does not give. */
  public boolean isFromPrior() {
    return fromPrior;
  }

  /** Whether every true value comes from the prior, so that ranks should be uniform. */
  public boolean isCalibration() {
    return fromPrior && allFromPrior;
  }

  /**
   * Declares a true value, which each data set's {@link Truth} will hold.
   *
   * @param groups the groups whose prior it takes, the narrowest first
   */
  public void declare(String name, Support support, String... groups) {
    // These keys are spelt right, even where nothing is drawn from them.
    priors.value(name);
    List.of(groups).forEach(priors::value);
    if (fromPrior && !given.has(name)) {
      sources.put(name, prior(name, support, groups)::draw);
      return;
    }
    allFromPrior = false;
    if (given.value(name) instanceof StudyTable table) {
      sources.put(name, source(name, support, table));
    } else {
      double value = given.number(name, support);
      sources.put(name, rng -> value);
    }
  }

  /** A value or a distribution, on the parameter's own scale or on the natural one. */
  private ToDoubleFunction<Rng> source(String name, Support own, StudyTable table) {
    Scale scale =
        table.choice("scale", "link", "natural").equals("natural") ? link(name) : Scale.IDENTITY;
    Support support =
        scale == Scale.IDENTITY
            ? own
            : scale == Scale.LOG ? Support.NON_NEGATIVE : Support.PROBABILITY;
    if (table.has("value")) {
      double value = scale.linear(table.number("value", support));
      if (!Double.isFinite(value)) {
        throw table.refuse(
            "value",
            name
                + " is at the very end of its range, where its link is infinite. Give a value just inside.");
      }
      return rng -> value;
    }
    table.value("value");
    table.require("from", "a distribution, such as \"normal(0,1)\", unless value is given");
    Distribution distribution =
        table.has("from") ? distribution(table, "from", name, support) : Distribution.uniform(0, 1);
    return rng -> scale.linear(distribution.draw(rng));
  }

  /** Only an intercept has a natural scale: a mean for abundance, and otherwise a probability. */
  private Scale link(String name) {
    for (Part part : Part.values()) {
      if (options != null && name.matches(part.key() + "_Intercept(\\[.*])?")) {
        return part == Part.ABUNDANCE ? Scale.LOG : Scale.of(options.link());
      }
    }
    throw given.refuse(
        name,
        name
            + " has no natural scale, as it is not an intercept of a model of unseen fit. Leave scale out.");
  }

  /** Declares a true value whose prior users cannot change, such as a correlation. */
  public void declare(String name, Support support, Distribution fixedPrior) {
    if (fromPrior && !given.has(name)) {
      sources.put(name, fixedPrior::draw);
    } else {
      declare(name, support);
    }
  }

  /** The distribution that {@code [priors]} must give for a name or one of its groups. */
  public Distribution prior(String name, Support support, String... groups) {
    List<String> keys = new ArrayList<>(List.of(groups));
    keys.add(0, name);
    for (String key : keys) {
      if (priors.has(key)) {
        return distribution(priors, key, name, support);
      }
    }
    throw given.refuse(
        "from",
        Words.format(
            "{} is to be drawn from its prior, but [priors] gives none. Add one for {}.",
            name,
            String.join(" or ", keys)));
  }

  /**
   * One data set's declared values. It takes one number from the stream, however many are drawn.
   */
  public Truth draw(Rng rng) {
    Truth truth = new Truth();
    KeyedDraws draws = KeyedDraws.of(rng);
    sources.forEach(
        (name, source) -> truth.put(name, source.applyAsDouble(draws.named(name).stream(0))));
    return truth;
  }

  /** Whether some part of the truth is written as an expression. */
  public boolean isCurved() {
    return curved;
  }

  void noteCurve() {
    curved = true;
    allFromPrior = false;
  }

  private static Distribution distribution(
      StudyTable section, String key, String name, Support support) {
    String text = section.text(key, "");
    Distribution distribution = section.at(key, () -> Distribution.parse(text));
    if (!support.contains(distribution)) {
      throw section.refuse(
          key,
          name + " must be " + support.phrase() + ", which a draw from " + text + " need not be.");
    }
    return distribution;
  }
}
