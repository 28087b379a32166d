package org.unseen.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.InputException;
import org.unseen.cli.io.FileErrors;
import org.unseen.cli.io.TableFiles;
import org.unseen.cli.json.Json;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.Inference;
import org.unseen.internal.check.SavedSurface;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Fields;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.JointOccupancy;

/** A fit as read from its folder. The data themselves are not needed. */
public final class SavedFit {
  private final Path folder;
  private final Fields json;

  private SavedFit(Path folder, Fields json) {
    this.folder = folder;
    this.json = json;
  }

  /** Reads the fit in a folder, which may also be named by its fit.json. */
  public static SavedFit read(Path path) {
    Path file =
        path.endsWith(FitFolder.MANIFEST) && Files.isRegularFile(path)
            ? path
            : path.resolve(FitFolder.MANIFEST);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "{} holds no saved fit, as it has no fit.json. Make one with 'unseen fit ... --out {}'.",
          path,
          path);
    }
    Fields json;
    try {
      json = new Fields(file.toString(), Json.readObject(Files.readString(file), file.toString()));
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + FileErrors.reason(e) + ".");
    }
    if (!json.has("folder_format")) {
      throw new InputException(
          file + " is not from a saved fit. Make one with 'unseen fit ... --out DIR'.");
    }
    if (json.number("folder_format") > FitManifest.FORMAT) {
      throw new InputException(
          file + " was saved by a newer release of unseen. Upgrade, or run the fit again.");
    }
    return new SavedFit(
        file.equals(path) ? Objects.requireNonNullElse(path.getParent(), Path.of(".")) : path,
        json);
  }

  /** What to call the fit: its folder. */
  public String name() {
    return folder.toString();
  }

  /** What whoever uses the fit should be reminded of. */
  public List<String> warnings() {
    return json.flag("converged")
        ? List.of()
        : List.of("The fit in " + name() + " did not converge: see the warnings in its report.");
  }

  /** Reads the formulas' recipes, and the draws or the optimum. */
  public Forecaster forecaster() {
    int parameters =
        isBayesian() ? columns().size() : json.object("optimum").numbers("estimates").length;
    Map<String, Recipe> recipes = new HashMap<>();
    List<SavedSurface> parts = new ArrayList<>();
    for (Fields surface : json.objects("surfaces")) {
      String name = surface.text("part");
      Part part = surface.choice("part", Part.class);
      Recipe recipe =
          recipes.computeIfAbsent(
              name, key -> Recipe.fromMap(json.object("designs").object(key).map()));

      parts.add(
          new SavedSurface(
              part,
              surface.has("species") ? surface.text("species") : null,
              surface.choice("link", Scale.class),
              surface.has("axis") ? surface.choice("axis", Axis.class) : part.axis(),
              recipe,
              surface.indices("coefficients", parameters),
              SavedGroups.places(surface, recipe, parameters)));
    }
    Coupling coupling = null;
    if (json.has("first_interaction")) {
      int species = (int) parts.stream().filter(saved -> saved.part() == Part.OCCUPANCY).count();
      coupling =
          new Coupling(
              species,
              json.index(
                  "first_interaction",
                  parameters
                      + 1
                      - (recipes.containsKey(Part.INTERACTION.key())
                          ? 0
                          : JointOccupancy.pairs(species))));
    }
    return new Forecaster(json.text("title"), parts, coupling, seasons(), inference(parameters));
  }

  private Seasons seasons() {
    if (!json.has("middle_level")) {
      return Seasons.ONE;
    }
    Fields level = json.object("middle_level");
    return new Seasons(level.text("noun"), level.list("names", String.class));
  }

  Fields json() {
    return json;
  }

  boolean isBayesian() {
    return json.has("draws");
  }

  /** One column of the scores by unit. */
  double[] pointwise(String column) {
    Table table = TableFiles.read(folder.resolve(FitFiles.POINTWISE));
    if (table.rows() != json.object("checks").object("loo").number("units")) {
      throw new InputException(table.source() + " has lost or gained rows. Run the fit again.");
    }
    int position = table.require(column);
    double[] values = new double[table.rows()];
    Arrays.setAll(values, row -> Cells.number(table.cell(row, position)));
    return values;
  }

  private List<String> columns() {
    return json.object("draws").object("names").keys();
  }

  private Inference inference(int parameters) {
    if (isBayesian()) {
      Fields sampler = json.object("sampler");
      return Inference.of(
          DrawsFiles.read(
              folder, columns(), (int) sampler.number("chains"), (int) sampler.number("draws")));
    }
    EffectErrors effects = SavedGroups.errors(json.object("optimum"), parameters);
    if (json.object("optimum").has("plateau")) {
      return SavedPlateau.read(json.object("optimum").object("plateau"), parameters, effects);
    }
    double[] covariance = json.object("optimum").numbers("covariance");
    if (covariance.length != (long) effects.first() * effects.first()) {
      throw json.damaged("covariance");
    }
    return Inference.of(json.object("optimum").numbers("estimates"), covariance, effects);
  }

  /** A criterion's value, as it is printed; NaN if the fit has none. */
  double value(Criterion criterion) {
    String field = criterion.field();
    if (!isBayesian()) {
      return json().number(field);
    }
    boolean checked = json().has("checks") && json().object("checks").has(field);
    return checked ? json().object("checks").object(field).number("criterion") : Double.NaN;
  }

  /** The same on the scale of a deviance, where lower is better. */
  double loss(Criterion criterion) {
    return criterion.loss(value(criterion));
  }
}
