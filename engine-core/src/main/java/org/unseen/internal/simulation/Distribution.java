package org.unseen.internal.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.text.Words;

/** A distribution from which a study draws a covariate or a true value. */
public record Distribution(Form form, double first, double second) {
  private static final double LARGEST = 1e8;

  /** The forms, each with the names of its arguments. */
  public enum Form {
    NORMAL("mean,sd"),
    UNIFORM("lower,upper"),
    LOGNORMAL("meanlog,sdlog"),
    HALF_NORMAL("sd"),
    GAMMA("shape,rate"),
    BETA("a,b"),
    BERNOULLI("p"),
    POISSON("mean");

    private final String arguments;

    Form(String arguments) {
      this.arguments = arguments;
    }

    private String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String usage() {
      return word() + "(" + arguments + ")";
    }
  }

  public static Distribution uniform(double lower, double upper) {
    return new Distribution(Form.UNIFORM, lower, upper);
  }

  /** Reads text such as {@code normal(0,1)}. */
  static Distribution parse(String text) {
    String written = text.strip();
    int open = written.indexOf('(');
    Form form = formNamed((open < 0 ? written : written.substring(0, open)).strip());
    InputException malformed =
        new InputException("Write " + form.usage() + ", not '" + written + "'.");
    if (open < 0 || !written.endsWith(")")) {
      throw malformed;
    }
    String[] words = written.substring(open + 1, written.length() - 1).split(",", -1);
    if (words.length != form.arguments.split(",", -1).length) {
      throw malformed;
    }
    double[] values = new double[2];
    for (int i = 0; i < words.length; i++) {
      try {
        values[i] = new BigDecimal(words[i].strip()).doubleValue();
      } catch (NumberFormatException e) {
        throw malformed;
      }
    }
    Distribution distribution = new Distribution(form, values[0], values[1]);
    if (!distribution.isValid()) {
      throw new InputException(
          "The arguments of '" + written + "' are out of range for " + form.usage() + ".");
    }
    return distribution;
  }

  private static Form formNamed(String word) {
    List<String> usages = new ArrayList<>();
    for (Form form : Form.values()) {
      if (form.word().equalsIgnoreCase(word.replace('_', '-'))) {
        return form;
      }
      usages.add(form.usage());
    }
    throw new InputException(
        "There is no distribution '" + word + "'. Choose from: " + Words.list(usages) + ".");
  }

  private boolean isValid() {
    return Math.abs(first) <= LARGEST
        && Math.abs(second) <= LARGEST
        && switch (form) {
          case NORMAL, LOGNORMAL -> second > 0;
          case UNIFORM -> first < second;
          case HALF_NORMAL, POISSON -> first > 0;
          case GAMMA, BETA -> first > 0 && second > 0;
          case BERNOULLI -> first >= 0 && first <= 1;
        };
  }

  /** The value at a row. The usual normal covariate is spared the making of a stream. */
  public double draw(KeyedDraws draws, int row) {
    return form == Form.NORMAL ? first + second * draws.normal(row) : draw(draws.stream(row));
  }

  public double draw(Rng rng) {
    double value =
        switch (form) {
          case NORMAL -> first + second * rng.normal();
          case UNIFORM -> first + (second - first) * rng.uniform();
          case LOGNORMAL -> Portable.exp(first + second * rng.normal());
          case HALF_NORMAL -> first * Math.abs(rng.normal());
          case GAMMA -> Variates.gamma(rng, first) / second;
          case BETA -> Variates.beta(rng, first, second);
          case BERNOULLI -> Variates.bernoulli(rng, first) ? 1 : 0;
          case POISSON -> Variates.poisson(rng, first);
        };
    // Underflow and overflow must not carry a draw out of the support.
    return Math.max(least(), Math.min(most(), value));
  }

  public double mean() {
    return switch (form) {
      case NORMAL, BERNOULLI, POISSON -> first;
      case UNIFORM -> (first + second) / 2;
      case LOGNORMAL -> Portable.exp(first + second * second / 2);
      case HALF_NORMAL -> first * Math.sqrt(2 / Math.PI);
      case GAMMA -> first / second;
      case BETA -> first / (first + second);
    };
  }

  double least() {
    return switch (form) {
      case NORMAL -> -Double.MAX_VALUE;
      case UNIFORM -> first;
      case LOGNORMAL, HALF_NORMAL, GAMMA, BETA -> Double.MIN_NORMAL;
      case BERNOULLI, POISSON -> 0;
    };
  }

  double most() {
    return switch (form) {
      case UNIFORM -> second;
      case BETA, BERNOULLI -> 1;
      default -> Double.MAX_VALUE;
    };
  }

  boolean isDiscrete() {
    return form == Form.BERNOULLI || form == Form.POISSON;
  }
}
