package org.unseen.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.CompositionAnalysis;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.formula.Formula;

/**
 * A test of whether community composition changes with some site covariates, as {@code unseen
 * composition} makes. Immutable: each setter returns a new one.
 *
 * <pre>{@code
 * CompositionResult result = Composition.of(species, counts)
 *     .withSiteCovariate("treatment", treatment)
 *     .test("~ treatment");
 * }</pre>
 */
public final class Composition {
  private static final String SOURCE = "the abundances";

  private final SpeciesMatrix matrix;
  private final Settings settings;

  private Composition(SpeciesMatrix matrix, Settings settings) {
    this.matrix = matrix;
    this.settings = settings;
  }

  /**
   * Starts from a copy of some abundances.
   *
   * @param species the name of each column
   * @param abundances a row for each site
   */
  public static Composition of(List<String> species, double[][] abundances) {
    int sites = abundances.length;
    double[] values = new double[Math.multiplyExact(sites, species.size())];
    for (int site = 0; site < sites; site++) {
      if (abundances[site].length != species.size()) {
        throw new InputException(
            "Row {} of {} needs one value for each of the {} species.",
            site + 1,
            SOURCE,
            species.size());
      }
      for (int j = 0; j < species.size(); j++) {
        values[j * sites + site] = abundances[site][j];
      }
    }
    return new Composition(
        SpeciesMatrix.of(SOURCE, species, Names.numbered(sites), values), new Settings());
  }

  /** Adds a number for each site, in the order of the rows. */
  public Composition withSiteCovariate(String name, double[] values) {
    return with(next -> next.covariates.put(name, Column.numbers(values)));
  }

  /** Adds a factor, whose first level in sorted order is the baseline. */
  public Composition withSiteCovariate(String name, String[] levels) {
    return with(next -> next.covariates.put(name, Column.factor(levels)));
  }

  /** The default is {@link ResponseFamily#NEGBIN}. */
  public Composition family(ResponseFamily family) {
    return with(next -> next.family = family);
  }

  /** Fixes Tweedie's power, or makes a gaussian variance a power of the mean. */
  public Composition variancePower(double power) {
    return with(next -> next.variancePower = OptionalDouble.of(power));
  }

  /** Gives each site an effect that all species share, to test relative abundance alone. */
  public Composition siteEffects(boolean included) {
    return with(next -> next.siteEffects = included);
  }

  /** Permutes sites within the levels of a covariate. */
  public Composition blocks(String covariate) {
    return with(next -> next.blocks = covariate);
  }

  /** Permutes the levels of a covariate whole. They must have equally many sites. */
  public Composition clusters(String covariate) {
    return with(next -> next.clusters = covariate);
  }

  /** The resamples for each term: 999 by default. */
  public Composition resamples(int count) {
    return with(next -> next.resamples = count);
  }

  /** The default is 1. */
  public Composition seed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** The default is one for each core. The result does not depend on it. */
  public Composition threads(int count) {
    return with(next -> next.threads = count);
  }

  /** The result does not depend on it. */
  public Composition backend(Backend backend) {
    return with(next -> next.backend = backend);
  }

  /**
   * Tests each term of a formula against the terms before it. Interrupting the thread stops it.
   *
   * @throws InputException if the data or the settings cannot be used
   */
  public CompositionResult test(String formula) {
    CompositionOptions options = settings.options(Formula.parse(formula));
    Frame.Builder siteData = Frame.builder("the covariates", matrix.sites());
    settings.covariates.forEach(siteData::add);
    try (Execution execution = Executions.of(settings.backend, settings.threads)) {
      CompositionAnalysis analysis =
          new CompositionAnalysis(matrix, siteData.build(), options, execution.kernels());
      return new CompositionResult(
          matrix.speciesNames(), analysis.run(execution.scheduler(), execution.progress()));
    }
  }

  private Composition with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Composition(matrix, next);
  }

  /** Changed only before the composition that holds them is made. */
  private static final class Settings {
    private final Map<String, Column> covariates = new LinkedHashMap<>();
    private ResponseFamily family = ResponseFamily.NEGBIN;
    private OptionalDouble variancePower = OptionalDouble.empty();
    private boolean siteEffects;
    private @Nullable String blocks;
    private @Nullable String clusters;
    private int resamples = CompositionOptions.DEFAULT_RESAMPLES;
    private long seed = CompositionOptions.DEFAULT_SEED;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Backend backend = Backend.AUTO;

    Settings copy() {
      Settings copy = new Settings();
      copy.covariates.putAll(covariates);
      copy.family = family;
      copy.variancePower = variancePower;
      copy.siteEffects = siteEffects;
      copy.blocks = blocks;
      copy.clusters = clusters;
      copy.resamples = resamples;
      copy.seed = seed;
      copy.threads = threads;
      copy.backend = backend;
      return copy;
    }

    CompositionOptions options(Formula formula) {
      return new CompositionOptions(
          formula, family, variancePower, siteEffects, blocks, clusters, resamples, seed);
    }
  }
}
