package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.unseen.InputException;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Fields;
import org.unseen.internal.data.Frame;
import org.unseen.internal.math.Lazy;

/**
 * A formula with all that it learned from its data: means, deviations, levels, knots. Immutable.
 */
public final class Recipe {
  private static final int FIRST_FORMAT = 1;
  private static final int FORMAT = 2;
  private static final String SAVED = "The saved formula";

  private final Formula formula;

  /** Described when first wanted, as a study has no use for them. */
  private final Lazy<List<Variable>> variables;

  private final List<Variable> groupVariables;
  private final LearnedValues memory;

  Recipe(
      Formula formula,
      Supplier<List<Variable>> variables,
      List<Variable> groupVariables,
      LearnedValues memory) {
    this.groupVariables = groupVariables;
    this.formula = formula;
    this.variables = new Lazy<>(variables);
    this.memory = memory;
  }

  public Formula formula() {
    return formula;
  }

  /** The columns that new data must have. */
  public List<Variable> variables() {
    return variables.get();
  }

  /** The columns of its random intercepts. New data that lack one are of a new level. */
  public List<Variable> groupVariables() {
    return groupVariables;
  }

  /** How many effects one of its random intercepts has. */
  public int levels(GroupTerm term) {
    return memory.levels(term.text(), List::of).size();
  }

  /** Each factor's first level, under the factor's text. */
  public Map<String, String> baselines() {
    return memory.baselines();
  }

  /** The fit's columns for every row of new data. */
  public Design apply(Frame frame) {
    return apply(frame, RowArithmetic.all(frame.rows()));
  }

  /**
   * The fit's columns for new data. A wanted row is refused if it has an unknown level or lacks a
   * site covariate; any other row is NaN where it cannot be worked out.
   */
  public Design apply(Frame frame, boolean[] wanted) {
    List<Grouping> groups = new ArrayList<>();
    for (GroupTerm term : formula.groups()) {
      groups.add(Grouping.recall(term, frame, memory));
    }
    return apply(frame, wanted, groups);
  }

  /**
   * The columns over made-up rows, in a group whose effect is 0. A row that is undefined is NaN.
   */
  public Design illustrate(Frame frame) {
    return apply(frame, new boolean[frame.rows()], List.of());
  }

  private Design apply(Frame frame, boolean[] wanted, List<Grouping> groups) {
    Inputs inputs = Inputs.recall(variables(), frame, memory);
    boolean[] used = inputs.usable(wanted);
    return new Design(this, inputs, used, new Assembly(formula, inputs, memory, used), groups);
  }

  /** Rows in which one variable takes the given values, and the others are typical. */
  public Frame vary(String name, Column values) {
    return vary(variables(), name, values);
  }

  /** The same for any variables, such as those of several recipes. */
  public static Frame vary(List<Variable> variables, String name, Column values) {
    Frame.Builder frame = Frame.builder("the effect of " + name, values.rows()).add(name, values);
    for (Variable variable : variables) {
      if (variable.name().equals(name)) {
        continue;
      }
      if (variable.isFactor()) {
        frame.add(
            variable.name(),
            Collections.nCopies(values.rows(), variable.typicalLevel()).toArray(String[]::new));
      } else {
        frame.add(variable.name(), RowArithmetic.filled(values.rows(), variable.typical()));
      }
    }
    return frame.build();
  }

  /** The recipe as maps, lists, strings, numbers and booleans, to be saved as JSON. */
  public Map<String, Object> toMap() {
    Map<String, Object> saved = new LinkedHashMap<>();
    saved.put("format", formula.isOfFirstFormat() ? FIRST_FORMAT : FORMAT);
    saved.put("formula", formula.text());
    saved.put("variables", describe(variables()));
    if (!groupVariables.isEmpty()) {
      saved.put("groups", describe(groupVariables));
    }
    memory.saveIn(saved);
    return saved;
  }

  private static Map<String, Object> describe(List<Variable> variables) {
    Map<String, Object> described = new LinkedHashMap<>();
    for (Variable variable : variables) {
      described.put(variable.name(), variable.toMap());
    }
    return described;
  }

  private static List<Variable> read(Fields described) {
    List<Variable> variables = new ArrayList<>();
    for (String name : described.keys()) {
      variables.add(Variable.from(name, described.object(name)));
    }
    return List.copyOf(variables);
  }

  /** Reads what {@link #toMap} wrote. */
  public static Recipe fromMap(Map<?, ?> map) {
    Fields saved = new Fields(SAVED, map);
    double format = saved.number("format");
    if (format != FORMAT && format != FIRST_FORMAT) {
      throw new InputException(
          "The formula was saved by a newer release of unseen. Upgrade, or run the fit again.");
    }
    Formula formula = Formula.parse(saved.text("formula"), format == FIRST_FORMAT);
    Fields described = saved.object("variables");
    if (!described.keys().containsAll(formula.names().needed())) {
      throw saved.damaged("variables");
    }
    List<Variable> variables = read(described);
    return new Recipe(
        formula,
        () -> variables,
        formula.groups().isEmpty() ? List.of() : read(saved.object("groups")),
        LearnedValues.from(saved));
  }

  /** The refusal of a saved recipe whose learned values do not suit its formula. */
  static InputException damaged(String key) {
    return new Fields(SAVED, Map.of()).damaged(key);
  }
}
