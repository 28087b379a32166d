package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.simulation.Simulator;

/** Serves {@code fit richness} until a link, a formula or a correlation is asked for. */
public final class RichnessFamily implements Family {
  private static final Prior SHAPE_PRIOR = Prior.gamma(1, 0.2);

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return serves(options);
  }

  static boolean serves(FitOptions options) {
    return options.kind() == ModelKind.RICHNESS
        && !options.has(Option.LINK)
        && !options.has(Part.OCCUPANCY)
        && !options.has(Part.DETECTION)
        && !options.has(Option.CORRELATED);
  }

  @Override
  public Simulator simulator() {
    return new RichnessSimulator();
  }

  @Override
  public Model prepare(Dataset source, FitOptions options, Priors priors) {
    if (!options.method().isBayesian()) {
      throw new InputException(
          "The richness model has no maximum-likelihood method. Use --method collapsed or gibbs.");
    }
    requireLayout(source, options);
    source.requireDetections();
    RichnessData data = new RichnessData(source, options.integer(Option.VISITS, 0));
    int[] incidence = new int[data.seen()];
    for (int k = 0; k < incidence.length; k++) {
      incidence[k] = data.tally(k).seenAt();
    }
    Bound bound = Bound.of(options, Option.MAX_SPECIES, incidence);
    Prior inclusion = priors.of("inclusion", Prior.beta(1, 1));
    List<Prior> shapes = new ArrayList<>();
    for (String shape : RichnessSpec.SHAPES) {
      shapes.add(priors.of(shape, SHAPE_PRIOR, "shapes"));
    }
    return new RichnessModel(
        new RichnessSpec(data, bound, inclusion, List.copyOf(shapes)), options.method());
  }

  private static void requireLayout(Dataset source, FitOptions options) {
    if (source instanceof SpeciesMatrix) {
      if (!options.has(Option.VISITS)) {
        throw new InputException(
            source.source()
                + " is a species matrix, which does not say how often each site was visited. Add"
                + " --visits J.");
      }
    } else if (source instanceof SurveyData survey && !survey.speciesNames().equals(List.of("y"))) {
      options.refuse(source.source() + ", which lists each visit", Option.VISITS);
    } else {
      throw new InputException(
          source.source()
              + " does not hold several species. Richness needs a species matrix, or a table with"
              + " the columns site, visit, species and y.");
    }
  }
}
