package org.unseen.internal.prior;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * A proper prior distribution.
 *
 * @param shape its form
 * @param first the normal's mean, the gamma's shape or the beta's a; 0 for a half-normal
 * @param second the standard deviation, the gamma's rate or the beta's b
 */
public record Prior(Shape shape, double first, double second) {
  private static final double LOG_TWO = 0.6931471805599453;
  private static final double SMALLEST = 1e-8;
  private static final double LARGEST = 1e8;

  /** The forms a prior can take. */
  public enum Shape {
    NORMAL("normal", "mean,sd"),
    HALF_NORMAL("half-normal", "sd"),
    GAMMA("gamma", "shape,rate"),
    BETA("beta", "a,b");

    private final String word;
    private final String arguments;

    Shape(String word, String arguments) {
      this.word = word;
      this.arguments = arguments;
    }

    /** How it is written, such as {@code normal(mean,sd)}. */
    public String usage() {
      return word + "(" + arguments + ")";
    }
  }

  public static Prior normal(double mean, double sd) {
    return new Prior(Shape.NORMAL, mean, sd);
  }

  public static Prior halfNormal(double sd) {
    return new Prior(Shape.HALF_NORMAL, 0, sd);
  }

  public static Prior gamma(double shape, double rate) {
    return new Prior(Shape.GAMMA, shape, rate);
  }

  public static Prior beta(double a, double b) {
    return new Prior(Shape.BETA, a, b);
  }

  /** Reads a distribution such as {@code normal(0,2)}; {@code name} is for messages. */
  public static Prior parse(String name, String text) {
    String written = text.strip();
    String place = "The prior '" + name + "=" + written + "'";
    int open = written.indexOf('(');
    Shape shape = shapeNamed((open < 0 ? written : written.substring(0, open)).strip(), place);
    String usage = " Write " + shape.usage() + ".";
    if (open < 0 || !written.endsWith(")")) {
      throw new InputException(place + " lacks a bracket." + usage);
    }
    String[] words = written.substring(open + 1, written.length() - 1).split(",", -1);
    if (words.length != (shape == Shape.HALF_NORMAL ? 1 : 2)) {
      throw new InputException(place + " has the wrong number of arguments." + usage);
    }
    String[] labels = shape.arguments.split(",", -1);
    double[] values = new double[2];
    for (int i = 0; i < words.length; i++) {
      values[i + 2 - words.length] = argument(words[i].strip(), labels[i], place);
    }
    return new Prior(shape, values[0], values[1]);
  }

  private static Shape shapeNamed(String word, String place) {
    List<String> usages = new ArrayList<>();
    for (Shape shape : Shape.values()) {
      if (shape.word.equalsIgnoreCase(word.replace('_', '-'))) {
        return shape;
      }
      usages.add(shape.usage());
    }
    throw new InputException(
        place + " is not a known, proper distribution. Choose from: " + Words.list(usages) + ".");
  }

  private static double argument(String word, String label, String place) {
    double value;
    try {
      value = new BigDecimal(word).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          place + " is not proper: its " + label + " must be a finite number, not '" + word + "'.");
    }
    boolean signed = label.equals("mean");
    if (!signed && value <= 0) {
      throw new InputException(place + " is not proper: its " + label + " must be above 0.");
    }
    if (Math.abs(value) > LARGEST || (!signed && value < SMALLEST)) {
      throw new InputException(
          "{} is too extreme to compute with: keep its {} between {} and 1e8.",
          place,
          label,
          signed ? "-1e8" : "1e-8");
    }
    return value;
  }

  /** The log density, with its constants, at a point inside the support. */
  public double logDensity(double x) {
    return logKernel(x) + logConstant();
  }

  /** The part of the log density that varies, at a point inside the support. */
  public double logKernel(double x) {
    return switch (shape) {
      case NORMAL, HALF_NORMAL -> -0.5 * (x - first) * (x - first) / (second * second);
      case GAMMA -> (first - 1) * Portable.log(x) - second * x;
      case BETA -> (first - 1) * Portable.log(x) + (second - 1) * Portable.log1p(-x);
    };
  }

  private double logConstant() {
    return switch (shape) {
      case NORMAL -> -Special.LOG_SQRT_TWO_PI - Portable.log(second);
      case HALF_NORMAL -> LOG_TWO - Special.LOG_SQRT_TWO_PI - Portable.log(second);
      case GAMMA -> first * Portable.log(second) - Special.logGamma(first);
      case BETA -> -Special.logBeta(first, second);
    };
  }

  /** The derivative of the log density. */
  public double slope(double x) {
    return switch (shape) {
      case NORMAL, HALF_NORMAL -> (first - x) / (second * second);
      case GAMMA -> (first - 1) / x - second;
      case BETA -> (first - 1) / x - (second - 1) / (1 - x);
    };
  }

  public double draw(Rng rng) {
    return switch (shape) {
      case NORMAL -> first + second * rng.normal();
      case HALF_NORMAL -> second * Math.abs(rng.normal());
      case GAMMA -> Variates.gamma(rng, first) / second;
      case BETA -> Variates.beta(rng, first, second);
    };
  }

  /** The distribution as users write it. */
  @Override
  public String toString() {
    String mean = shape == Shape.HALF_NORMAL ? "" : Numbers.exact(first) + ",";
    return shape.word + "(" + mean + Numbers.exact(second) + ")";
  }
}
