package org.unseen.internal.study.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.unseen.StudyGenerator;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.text.Words;

/** Runs a user's generator. The keys of the design, the truth and the violations are its own. */
final class OwnGenerator implements Generator<Dataset> {
  private final StudyGenerator generator;
  private final Map<String, Object> values;

  OwnGenerator(StudyGenerator generator, Blueprint blueprint) {
    this.generator = generator;
    values = declare(blueprint);
  }

  /** Accepts every true value, and returns the design and the violations by their paths. */
  static Map<String, Object> declare(Blueprint blueprint) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name : List.of("design", "violations")) {
      StudyTable table = blueprint.section(name);
      table
          .keys()
          .forEach(key -> values.put(name + "." + key, Objects.requireNonNull(table.value(key))));
    }
    Set<String> names = new TreeSet<>(blueprint.truth().section().keys());
    if (blueprint.truth().isFromPrior()) {
      names.remove("from");
      names.addAll(blueprint.section("priors").keys());
    }
    names.forEach(name -> blueprint.truth().declare(name, Support.REAL));
    return values;
  }

  /** The generator whose class the file names; null if it names none. */
  static @Nullable StudyGenerator named(StudyTable root) {
    String name = root.text("generator", "");
    if (name.isEmpty()) {
      return null;
    }
    try {
      // Nothing of the class runs until it is known to be a generator.
      Class<?> type = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
      return type.asSubclass(StudyGenerator.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw root.refuse("generator", "the generator " + name + " is not on the class path.");
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw root.refuse(
          "generator",
          Words.format(
              "the generator {} must be a public class that implements {}, with a public"
                  + " constructor that takes nothing.",
              name,
              StudyGenerator.class.getName()));
    }
  }

  @Override
  public Dataset generate(Truth truth, Rng rng) {
    OwnReplicate replicate = new OwnReplicate(values, truth, rng);
    generator.generate(replicate);
    return replicate.data();
  }
}
