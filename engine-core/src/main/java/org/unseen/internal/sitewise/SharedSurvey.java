package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.sitewise.DistinctSites.SharedTerm;

/**
 * A survey cut down to its distinct sites, as a few small surveys that each count so many times.
 * Its likelihood is the whole survey's, and a family needs no weights to compute it. Immutable.
 */
public final class SharedSurvey implements Shortcut {
  /** A block costs about as much as this many sites more. */
  private static final int BLOCK_COST = 16;

  private record Layer(int copies, SiteRegression regression) {}

  private final List<Layer> layers = new ArrayList<>();

  private SharedSurvey() {}

  /**
   * Null unless sharing would at least halve the work.
   *
   * @param likelihoods makes the family's likelihood for a layout
   */
  public static @Nullable SharedSurvey of(
      PreparedSurvey prepared, Function<List<SiteBlock>, SiteRegression.Factory> likelihoods) {
    int most = prepared.usableSites() / 2;
    SiteRegression whole = prepared.regression();
    List<SharedTerm> terms =
        whole.groups().isEmpty()
            ? DistinctSites.of(whole.blocks(), whole.designs(), most - BLOCK_COST)
            : List.of();
    if (terms.isEmpty()) {
      return null;
    }
    Map<Integer, List<SharedTerm>> exact = new TreeMap<>();
    Map<Integer, List<SharedTerm>> binary = new TreeMap<>();
    for (SharedTerm term : terms) {
      exact.computeIfAbsent(term.copies(), copies -> new ArrayList<>()).add(term);
      for (int left = term.copies(); left > 0; left &= left - 1) {
        binary.computeIfAbsent(Integer.lowestOneBit(left), copies -> new ArrayList<>()).add(term);
      }
    }
    Map<Integer, List<SharedTerm>> cheaper = cost(exact) <= cost(binary) ? exact : binary;
    if (cost(cheaper) > most) {
      return null;
    }
    SharedSurvey shared = new SharedSurvey();
    cheaper.forEach(
        (copies, own) ->
            shared.layers.add(new Layer(copies, narrowed(prepared, own, likelihoods))));
    return shared;
  }

  private static int cost(Map<Integer, List<SharedTerm>> layers) {
    int cost = 0;
    for (List<SharedTerm> terms : layers.values()) {
      boolean mixed = terms.get(0).block().seen() != terms.get(terms.size() - 1).block().seen();
      cost += terms.size() + (mixed ? 2 : 1) * BLOCK_COST;
    }
    return cost;
  }

  private static SiteRegression narrowed(
      PreparedSurvey prepared,
      List<SharedTerm> terms,
      Function<List<SiteBlock>, SiteRegression.Factory> likelihoods) {
    SurveyData survey = prepared.survey();
    int[] counts = new int[survey.sites() * survey.visits()];
    Arrays.fill(counts, SurveyData.MISSING);
    for (SharedTerm term : terms) {
      SiteBlock block = term.block();
      for (int slot = term.lane(); slot < block.cells(); slot += block.length()) {
        if (block.rows()[slot] >= 0) {
          counts[block.rows()[slot]] = (int) block.counts()[slot];
        }
      }
    }
    List<SiteBlock> blocks = SiteLayout.cut(counts, survey.seasons().count(), survey.visits());
    SiteRegression whole = prepared.regression();
    List<BlockedDesign> designs = new ArrayList<>();
    for (BlockedDesign design : whole.designs()) {
      designs.add(narrowed(design, prepared, blocks));
    }
    return new SiteRegression(
        blocks,
        designs,
        whole.scalars(),
        whole.states(),
        whole.stateAxis(),
        likelihoods.apply(blocks),
        List.of());
  }

  private static BlockedDesign narrowed(
      BlockedDesign design, PreparedSurvey prepared, List<SiteBlock> blocks) {
    for (Coordinates.Linear part : prepared.coordinates().parts()) {
      if (part.design().part() == design.part()) {
        return BlockedDesign.of(design.part(), design.first(), blocks, part.regression());
      }
    }
    double known = design.offset(prepared.regression().blocks().get(0))[0];
    return BlockedDesign.known(design.part(), design.first(), blocks, known);
  }

  @Override
  public LogDensity likelihood(Kernels kernels) {
    return new WeightedLayers(kernels);
  }

  private final class WeightedLayers implements LogDensity {
    private final Kernels kernels;
    private final SurveyLikelihood[] parts = new SurveyLikelihood[layers.size()];
    private final double[] share;

    WeightedLayers(Kernels kernels) {
      this.kernels = kernels;
      Arrays.setAll(parts, k -> new SurveyLikelihood(kernels, layers.get(k).regression()));
      share = new double[dimension()];
    }

    @Override
    public int dimension() {
      return parts[0].dimension();
    }

    @Override
    public double value(double[] point) {
      double total = 0;
      for (int k = 0; k < parts.length; k++) {
        total += layers.get(k).copies() * parts[k].value(point);
      }
      return total;
    }

    @Override
    public double value(double[] point, double[] gradient) {
      return derive(point, gradient, false);
    }

    @Override
    public double valueForNewton(double[] point, double[] gradient) {
      return derive(point, gradient, true);
    }

    private double derive(double[] point, double[] gradient, boolean second) {
      double total = 0;
      Arrays.fill(gradient, 0, share.length, 0);
      for (int k = 0; k < parts.length; k++) {
        total +=
            layers.get(k).copies()
                * (second ? parts[k].valueForNewton(point, share) : parts[k].value(point, share));
        kernels.vectors().axpy(layers.get(k).copies(), share, gradient, share.length);
      }
      return total;
    }

    @Override
    public void information(double[] point, double[] information) {
      double[] own = new double[share.length * share.length];
      Arrays.fill(information, 0, own.length, 0);
      for (int k = 0; k < parts.length; k++) {
        parts[k].information(point, own);
        kernels.vectors().axpy(layers.get(k).copies(), own, information, own.length);
      }
    }
  }
}
