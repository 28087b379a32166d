package org.unseen.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.Inference;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.model.Surface;
import org.unseen.internal.model.UsedVisits;

/**
 * The content of fit.json: the result, and what it takes to predict and compare without the data.
 */
final class FitManifest {
  /** The version of the folder's layout and of the fields added here. {@link SavedFit} reads it. */
  static final int FORMAT = 1;

  private FitManifest() {}

  /** The columns of the draws files, which are the parameters and any derived quantities. */
  static List<String> columns(Problem problem) {
    return StanNames.of(problem.reportedNames());
  }

  static Map<String, Object> of(FitFiles files, UsedVisits usage) {
    Model model = files.fit().problem().model();
    Map<String, Object> json = new LinkedHashMap<>(files.json());
    json.put("folder_format", FORMAT);
    json.put("command", files.command());
    json.put("fingerprint", usage.fingerprint());
    json.put("visits_left_out", usage.visitsLeftOut());
    Posterior posterior = files.fit().posterior();
    if (posterior != null) {
      json.put("draws", draws(files.fit().problem(), posterior.draws().chains()));
    }
    Optimum optimum = files.fit().optimum();
    if (optimum != null) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("names", files.fit().problem().names());
      fields.put("estimates", Inference.estimates(optimum));
      fields.put("covariance", optimum.covariance());
      SavedGroups.addErrors(optimum.effects(), fields);
      Plateau plateau = optimum.plateau();
      if (plateau != null) {
        fields.put("plateau", SavedPlateau.fields(optimum.point(), plateau));
      }
      json.put("optimum", fields);
    }
    Map<String, Object> designs = new LinkedHashMap<>();
    List<Object> surfaces = new ArrayList<>();
    for (Surface surface : model.surfaces()) {
      designs.computeIfAbsent(surface.part().key(), part -> surface.design().recipe().toMap());
      surfaces.add(surface(surface));
    }
    json.put("designs", designs);
    json.put("surfaces", surfaces);
    Seasons seasons = Forecaster.middleLevel(files.fit().problem());
    if (seasons.count() > 1) {
      Map<String, Object> level = new LinkedHashMap<>();
      level.put("noun", seasons.noun());
      level.put("names", seasons.names());
      json.put("middle_level", level);
    }
    Coupling coupling = model.coupling();
    if (coupling != null) {
      json.put("first_interaction", coupling.firstInteraction());
    }
    return json;
  }

  private static Map<String, Object> draws(Problem problem, int chains) {
    List<String> columns = columns(problem);
    List<String> names = problem.reportedNames();
    Map<String, Object> byColumn = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      byColumn.put(columns.get(i), names.get(i));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("files", IntStream.range(0, chains).mapToObj(DrawsFiles::name).toList());
    fields.put("names", byColumn);
    return fields;
  }

  private static Map<String, Object> surface(Surface surface) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("part", surface.part().key());
    fields.put("axis", surface.axis().word());
    if (surface.species() != null) {
      fields.put("species", surface.species());
    }
    fields.put("link", surface.scale().name().toLowerCase(Locale.ROOT));
    fields.put("coefficients", Arrays.stream(surface.coefficients()).boxed().toList());
    SavedGroups.addPlaces(surface.effects(), fields);
    return fields;
  }
}
