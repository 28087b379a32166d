package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.formula.Grouping;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.seasons.SeasonOutcomes;
import org.unseen.internal.seasons.SurfaceRows;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * Each season's total and mean, where seasons are stacked. They are over every site that was ever
 * surveyed, so that they compare: in a season without a visit, a site's state comes from the model.
 */
final class StackedTotals extends SeasonOutcomes {
  private final Kernels kernels;
  private final PreparedSurvey prepared;
  private final SurveyLikelihood likelihood;
  private final ClosedProcess process;
  private final int[][] units;
  private final int[][] unvisited;

  /** For each season, the parts whose product is a site's mean. */
  private final SurfaceRows[][] factors;

  /** For each season of the data, its place among those that are reported. */
  private final int[] places;

  private StackedTotals(
      Kernels kernels, PreparedSurvey prepared, SurveyLikelihood likelihood, int[][] units) {
    super(prepared.coordinates(), units.length, prepared.designs().steps());
    this.kernels = kernels;
    this.prepared = prepared;
    this.likelihood = likelihood;
    this.units = units;
    SurveyDesigns designs = prepared.designs();
    process = new ClosedProcess(prepared);
    unvisited = new int[units.length][];
    factors = new SurfaceRows[units.length][];
    places = new int[designs.stack()];
    for (int t = 0; t < units.length; t++) {
      int[] rows = units[t];
      places[designs.season(t)] = t;
      unvisited[t] = Arrays.stream(rows).filter(unit -> !designs.usable(unit)).toArray();
      factors[t] =
          prepared.coordinates().surfaces().stream()
              .filter(surface -> surface.axis() == Axis.SITE)
              .map(surface -> new SurfaceRows(kernels, surface, rows))
              .toArray(SurfaceRows[]::new);
    }
  }

  /** Declares the outcomes, and returns what finds them. */
  static Outcomes.Factory declare(
      Census census, PreparedSurvey.Builder builder, SurveyDesigns designs) {
    int[][] units = designs.bySeason();
    if (units.length < 2) {
      throw new InputException(
          "{}: only one season can be fitted. Leave the seasons out, or fill in the others' covariates.",
          designs.whole().source());
    }
    List<String> names = new ArrayList<>();
    int[] sites = new int[units.length];
    double[] seen = new double[units.length];
    for (int t = 0; t < units.length; t++) {
      names.add(designs.whole().seasons().names().get(designs.season(t)));
      sites[t] = units[t].length;
      for (int unit : units[t]) {
        seen[t] += designs.totals().largest(unit);
      }
    }
    census.declare(builder, names, sites, seen);
    return (kernels, prepared, likelihood) ->
        new StackedTotals(kernels, prepared, likelihood, units);
  }

  /** What to know before reading a stacked fit; nothing for one season. */
  static List<String> warnings(SurveyDesigns designs, List<Surface> surfaces) {
    if (designs.stack() == 1) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    if (surfaces.stream().noneMatch(StackedTotals::groupsSites)) {
      warnings.add(
          "Stacking takes a site's seasons to be independent, which they seldom are, so the intervals may be off. Add (1 | site) to a formula.");
    }
    if (Arrays.stream(designs.bySeason()).map(rows -> rows.length).distinct().count() > 1) {
      warnings.add(
          "Some sites lack a covariate in seasons when they were not surveyed, so the seasons' totals and means are over different sites.");
    }
    return warnings;
  }

  /**
   * Whether one of its random intercepts keeps each site's seasons together, under whatever name.
   */
  private static boolean groupsSites(Surface surface) {
    for (Grouping group : surface.design().groups()) {
      if (group.term().variables().stream().allMatch(name -> isOfSites(surface, name))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOfSites(Surface surface, String name) {
    return surface.design().recipe().groupVariables().stream()
        .anyMatch(variable -> variable.name().equals(name) && variable.axis() == Axis.SITE);
  }

  @Override
  protected void expect(double[] parameters, double[] bySeason) {
    VectorKernels vectors = kernels.vectors();
    for (int t = 0; t < units.length; t++) {
      int n = units[t].length;
      SurfaceRows[] parts = factors[t];
      double sum =
          parts.length == 0
              ? n
              : parts.length == 1
                  ? vectors.sum(parts[0].at(parameters), n)
                  : vectors.dot(parts[0].at(parameters), parts[1].at(parameters), n);
      bySeason[t] = process.knownMean() * sum / n;
    }
  }

  @Override
  protected void drawTotals(double[] point, double[] parameters, Rng rng, double[] bySeason) {
    likelihood.drawStates(rng);
    List<SiteBlock> blocks = prepared.regression().blocks();
    for (int b = 0; b < blocks.size(); b++) {
      int[] sites = blocks.get(b).sites();
      double[] states = likelihood.states(blocks.get(b))[0];
      for (int i = 0; i < sites.length; i++) {
        bySeason[places[sites[i] % places.length]] += states[i];
      }
    }
    for (int t = 0; t < units.length; t++) {
      for (int unit : unvisited[t]) {
        bySeason[t] +=
            process.drawOccupied(parameters, unit, rng)
                ? process.drawAnimals(parameters, unit, rng)
                : 0;
      }
    }
  }

  /**
   * The cumulants are those of {@link ClosedTotal}, kept by site as blocks may run side by side.
   */
  @Override
  protected void addMoments(
      double[] point, double[] parameters, double[] totalMeans, double[] variances) {
    double[] unitMeans = new double[prepared.survey().sites()];
    double[] unitVariances = new double[unitMeans.length];
    likelihood.sum(
        point,
        (sites, block, at) -> {
          SiteDerivatives terms = ((ClosedLikelihood) sites).derivatives(block, at, true);
          for (int i = 0; i < block.size(); i++) {
            unitMeans[block.sites()[i]] = terms.score(Part.DETECTION)[i];
            unitVariances[block.sites()[i]] = -terms.curvature(Part.DETECTION, Part.DETECTION)[i];
          }
          return 0;
        });
    for (int t = 0; t < units.length; t++) {
      for (int unit : units[t]) {
        boolean visited = prepared.designs().usable(unit);
        totalMeans[t] += visited ? unitMeans[unit] : process.mean(parameters, unit);
        variances[t] += visited ? unitVariances[unit] : process.variance(parameters, unit);
      }
    }
  }
}
