package org.unseen.internal.derived;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.formula.Range;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.text.Words;

/** A function of a fit's parameters, bound to their places. Immutable. */
public final class Derived {
  private final String name;
  private final Calculation calculation;

  /** For each variable, a parameter's place; -1 for an earlier quantity. */
  private final int[] places;

  private final Map<String, Derived> earlier;
  private final int[] used;

  private Derived(
      String name, Calculation calculation, List<String> parameters, Map<String, Derived> earlier) {
    this.name = name;
    this.calculation = calculation;
    this.earlier = earlier;
    places = calculation.variables().stream().mapToInt(parameters::indexOf).toArray();
    used =
        IntStream.range(0, places.length)
            .flatMap(i -> places[i] >= 0 ? IntStream.of(places[i]) : IntStream.of(part(i).used))
            .distinct()
            .toArray();
  }

  /** Binds every calculation, each of which may read those before it, or refuses. */
  public static List<Derived> all(Map<String, Calculation> calculations, List<String> parameters) {
    List<String> known = new ArrayList<>(parameters);
    calculations.forEach(
        (name, calculation) -> {
          for (String variable : calculation.variables()) {
            if (!known.contains(variable)) {
              throw new InputException(
                  "--derive {}: the model has no parameter '{}'. {}",
                  name,
                  variable,
                  Words.suggest(variable, known));
            }
          }
          known.add(name);
        });
    return possible(calculations, parameters);
  }

  /** Binds those calculations for which these parameters are enough. */
  public static List<Derived> possible(
      Map<String, Calculation> calculations, List<String> parameters) {
    Map<String, Derived> bound = new LinkedHashMap<>();
    calculations.forEach(
        (name, calculation) -> {
          if (parameters.contains(name)) {
            throw new InputException(
                "The model has a parameter '{}' already. Give the derived quantity another name.",
                name);
          }
          if (calculation.variables().stream()
              .allMatch(one -> parameters.contains(one) || bound.containsKey(one))) {
            bound.put(name, new Derived(name, calculation, parameters, bound));
          }
        });
    return List.copyOf(bound.values());
  }

  private Derived part(int variable) {
    return Objects.requireNonNull(earlier.get(calculation.variables().get(variable)));
  }

  public String name() {
    return name;
  }

  public Calculation calculation() {
    return calculation;
  }

  /** The places of the parameters on which it depends. */
  int[] used() {
    return used;
  }

  double value(IntToDoubleFunction parameter) {
    double[] values = new double[places.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = places[i] >= 0 ? parameter.applyAsDouble(places[i]) : part(i).value(parameter);
    }
    return calculation.value(values);
  }

  Range range(IntFunction<Range> parameter) {
    return calculation.range(
        IntStream.range(0, places.length)
            .mapToObj(i -> places[i] >= 0 ? parameter.apply(places[i]) : part(i).range(parameter))
            .toList());
  }

  /** Its value in each draw. */
  public double[] draws(Draws draws) {
    double[] values = new double[draws.size()];
    Arrays.setAll(values, draw -> value(place -> draws.of(place)[draw]));
    return values;
  }

  /** Its value at the maximum, with an interval of this probability. */
  public Estimate estimate(Optimum optimum, double level) {
    return new DeltaMethod(this, optimum.estimates(), optimum.effects(), level)
        .at(optimum.point(), optimum.covariance(), optimum.plateau());
  }

  /** The same from estimates whose covariances are unknown. Several together give no interval. */
  public Estimate estimate(List<Estimate> estimates, double level) {
    double[] covariance = new double[estimates.size() * estimates.size()];
    Arrays.fill(covariance, Double.NaN);
    return new DeltaMethod(this, estimates, EffectErrors.none(estimates.size()), level)
        .at(estimates.stream().mapToDouble(Estimate::estimate).toArray(), covariance, null);
  }
}
