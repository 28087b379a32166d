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
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.WeightedSum;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.DistinctSites.SharedTerm;

/**
 * A survey cut down to its distinct sites, as a few small surveys that each count so many times.
 * Its likelihood is the whole survey's, and a family needs no weights to compute it. Immutable.
 */
public final class SharedSurvey implements Shortcut {
  /** A block costs about as much as this many sites more. */
  private static final int BLOCK_COST = 16;

  /** Sites that each stand for so many. */
  public record Layer(int copies, SiteRegression regression) {
    public static double[] weights(List<Layer> layers) {
      return layers.stream().mapToDouble(Layer::copies).toArray();
    }
  }

  private final List<Layer> layers = new ArrayList<>();

  private final double saving;

  private SharedSurvey(double saving) {
    this.saving = saving;
  }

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
    SharedSurvey shared = new SharedSurvey((double) prepared.usableSites() / cost(cheaper));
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

  public List<Layer> layers() {
    return List.copyOf(layers);
  }

  /** About how many times as quick its likelihood is. */
  public double saving() {
    return saving;
  }

  @Override
  public AugmentedSurvey likelihood(Kernels kernels) {
    return new WeightedLayers(
        layers.stream().map(layer -> new SurveyLikelihood(kernels, layer.regression())).toList());
  }

  private final class WeightedLayers extends WeightedSum implements AugmentedSurvey {
    private final SurveyLikelihood[] parts;

    WeightedLayers(List<SurveyLikelihood> parts) {
      super(parts, Layer.weights(layers));
      this.parts = parts.toArray(new SurveyLikelihood[0]);
    }

    @Override
    public void keep() {
      for (SurveyLikelihood part : parts) {
        part.keep();
      }
    }

    @Override
    public double drawStates(Rng rng) {
      double total = 0;
      for (int k = 0; k < parts.length; k++) {
        total += parts[k].drawMeans(rng, layers.get(k).copies());
      }
      return total;
    }

    @Override
    public double givenStates(Part part, double[] point) {
      double total = 0;
      for (int k = 0; k < parts.length; k++) {
        total += layers.get(k).copies() * parts[k].givenStates(part, point);
      }
      return total;
    }
  }
}
