package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.unseen.internal.check.LatentStates;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.UsedVisits;

/**
 * Writes the estimates at each site, season and visit: the community's, and each species' apart.
 */
final class SiteFiles {
  private SiteFiles() {}

  static void write(
      Path folder, Dataset data, UsedVisits usage, List<Quantity> surfaces, LatentStates latent) {
    if (data.siteNames().isEmpty()) {
      return;
    }
    EstimateTable sites = sites(folder, data.siteNames(), surfaces, latent);
    // A matrix does not tell visits apart, so only what belongs to a whole site can be written.
    if (data instanceof SurveyData survey) {
      int visits = survey.visits();
      sites.numbers(
          "visits",
          site -> IntStream.range(site * visits, (site + 1) * visits).filter(usage::used).count());
      visits(folder, survey, surfaces);
      seasons(folder, survey, surfaces, latent);
    }
    sites.write(folder.resolve("sites.csv"));
  }

  private static EstimateTable sites(
      Path folder, List<String> names, List<Quantity> surfaces, LatentStates latent) {
    Map<String, IntFunction<String>> labels = Map.of("site", names::get);
    int[] all = IntStream.range(0, names.size()).toArray();
    writeIfAny(folder.resolve("species-sites.csv"), labels, all, pick(surfaces, Axis.SITE, true));
    writeIfAny(
        folder.resolve("species-pairs.csv"),
        labels,
        all,
        surfaces.stream().filter(Quantity::isOfPair).toList());
    List<Quantity> shared = new ArrayList<>(pick(surfaces, Axis.SITE, false));
    shared.addAll(pick(latent.states(), Axis.SITE, false));
    return EstimateTable.of(labels, all, shared);
  }

  private static void visits(Path folder, SurveyData survey, List<Quantity> surfaces) {
    boolean[] made = survey.made();
    int[] rows = IntStream.range(0, made.length).filter(row -> made[row]).toArray();
    Map<String, IntFunction<String>> labels = PredictionTable.labels(survey, Axis.VISIT);
    writeIfAny(folder.resolve("visits.csv"), labels, rows, pick(surfaces, Axis.VISIT, false));
    writeIfAny(
        folder.resolve("species-visits.csv"), labels, rows, pick(surfaces, Axis.VISIT, true));
  }

  private static void seasons(
      Path folder, SurveyData survey, List<Quantity> surfaces, LatentStates latent) {
    List<Quantity> quantities = new ArrayList<>(pick(surfaces, Axis.SEASON, false));
    quantities.addAll(pick(latent.states(), Axis.SEASON, false));
    writeIfAny(
        folder.resolve(survey.seasons().noun() + "s.csv"),
        PredictionTable.labels(survey, Axis.SEASON),
        IntStream.range(0, survey.rows(Axis.SEASON)).toArray(),
        quantities);
  }

  private static void writeIfAny(
      Path file, Map<String, IntFunction<String>> labels, int[] rows, List<Quantity> quantities) {
    if (!quantities.isEmpty()) {
      EstimateTable.of(labels, rows, quantities).write(file);
    }
  }

  private static List<Quantity> pick(List<Quantity> all, Axis axis, boolean ofSpecies) {
    return all.stream()
        .filter(quantity -> !quantity.isOfPair())
        .filter(quantity -> quantity.axis() == axis && (quantity.species() != null) == ofSpecies)
        .toList();
  }
}
