package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.MultispeciesSurvey;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.RegressionPrior;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.text.Words;

/**
 * Community occupancy and richness (Dorazio and Royle 2005): each species has coefficients of its
 * own, drawn around the community's means.
 */
public final class CommunityFamily implements Family {
  private static final String MODEL = "a community model";

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    int species = MultispeciesSurvey.species(data);
    if (options.kind() == ModelKind.RICHNESS) {
      return species > 0 && asksForLink(options);
    }
    return options.kind() == ModelKind.OCCUPANCY
        && species > 1
        && !options.has(Option.INTERACTIONS);
  }

  /** Whether a richness model is this family's, and not the beta model. */
  static boolean asksForLink(FitOptions options) {
    return options.has(Option.LINK)
        || options.has(Part.OCCUPANCY)
        || options.has(Part.DETECTION)
        || options.has(Option.CORRELATED);
  }

  @Override
  public Simulator simulator() {
    return new CommunitySimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    if (data instanceof SurveyData table && table.speciesNames().equals(List.of("y"))) {
      throw new InputException(
          data.source()
              + " does not hold several species. Richness needs a species matrix, or a table with"
              + " the columns species, site, visit and y.");
    }
    MultispeciesSurvey survey = MultispeciesSurvey.of(data, options, MODEL);
    check(options);
    List<String> warnings = new ArrayList<>(survey.warnings());
    boolean richness = options.kind() == ModelKind.RICHNESS;
    survey = setApartUndetected(survey, richness, warnings);
    Padding padding = null;
    if (richness) {
      padding =
          new Padding(
              Bound.of(options, Option.MAX_SPECIES, survey.incidence()),
              priors.of("inclusion", Prior.beta(1, 1)));
    }
    CommunityPart occupancy =
        new CommunityPart(Part.OCCUPANCY, survey.designs().of(Part.OCCUPANCY), priors);
    CommunityPart detection =
        new CommunityPart(Part.DETECTION, survey.designs().detection(), priors);
    warnings.addAll(occupancy.warnings());
    warnings.addAll(detection.warnings());
    Hyperprior hyperprior = hyperprior(occupancy, detection, options, priors);
    Detections detections = new Detections(survey, occupancy.rows(), detection.rows());
    boolean plain =
        options.formula(Part.OCCUPANCY).isInterceptOnly()
            && options.formula(Part.DETECTION).isInterceptOnly();
    CommunityRow report = new CommunityRow(occupancy, detection, richness, hyperprior.correlated());
    CommunityData prepared =
        new CommunityData(
            survey,
            detections,
            plain ? Tallies.of(detections) : null,
            options.link(),
            hyperprior,
            padding,
            report);
    return new CommunityModel(prepared, options.method(), warnings);
  }

  private static void check(FitOptions options) {
    if (!options.method().isBayesian()) {
      throw new InputException(
          "A community model has no likelihood method. Use --method collapsed or gibbs"
              + (options.kind() == ModelKind.RICHNESS
                  ? "."
                  : ", or fit one species with --species."));
    }
    if (options.schedule().nutsOnly()) {
      throw new InputException(
          "--sampler nuts does not apply to a community model, which has a sampler of its own."
              + " Leave it out.");
    }
    if (options.has(Option.CORRELATED)
        && !(options.formula(Part.OCCUPANCY).hasIntercept()
            && options.formula(Part.DETECTION).hasIntercept())) {
      throw new InputException(
          "--correlated joins the two intercepts, but a formula has none. Remove its '0 +', or"
              + " leave --correlated out.");
    }
  }

  /** To a richness model, a listed species that was never detected is like any other unseen one. */
  private static MultispeciesSurvey setApartUndetected(
      MultispeciesSurvey survey, boolean richness, List<String> warnings) {
    List<String> detected = new ArrayList<>();
    List<String> undetected = new ArrayList<>();
    int[] incidence = survey.incidence();
    for (int k = 0; k < incidence.length; k++) {
      (incidence[k] > 0 ? detected : undetected).add(survey.data().speciesNames().get(k));
    }
    if (undetected.isEmpty()) {
      return survey;
    }
    warnings.add(
        "No detection of "
            + Words.list(undetected)
            + (richness
                ? ": not counted as seen, but among the species that may have been missed."
                : ": taken to belong to the community, and estimated from it."));
    return richness ? survey.select(detected) : survey;
  }

  private static Hyperprior hyperprior(
      CommunityPart occupancy, CommunityPart detection, FitOptions options, Priors priors) {
    int size = occupancy.size() + detection.size();
    RegressionPrior occupancyMeans = occupancy.meanPrior(priors, options.link());
    RegressionPrior detectionMeans = detection.meanPrior(priors, options.link());
    List<Prior> spreads = new ArrayList<>();
    double[] units = new double[size];
    boolean[] defaults = new boolean[size];
    occupancy.addSpreadPriors(priors, options.link(), spreads, units, defaults);
    detection.addSpreadPriors(priors, options.link(), spreads, units, defaults);
    boolean correlated = options.has(Option.CORRELATED);
    if (correlated) {
      priors.fixed("rho", "uniform(-1,1)");
    }
    return new Hyperprior(
        occupancyMeans,
        detectionMeans,
        List.copyOf(spreads),
        units,
        defaults,
        correlated ? occupancy.size() : -1);
  }
}
