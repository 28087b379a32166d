package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Grouping;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.regression.SharedSlopes;
import org.unseen.internal.regression.SurveyDesigns;

/**
 * One species' survey, checked and laid out for a model. No array may be changed.
 *
 * @param survey the data
 * @param designs which of its sites and visits are usable
 * @param regression the likelihood
 * @param coordinates the parameters and their priors
 * @param outcomes what is reported after the parameters
 * @param outcomeWorkspaces makes what finds them
 * @param starts rough guesses at the best point: with middling, high and low detection
 */
public record PreparedSurvey(
    SurveyData survey,
    SurveyDesigns designs,
    SiteRegression regression,
    Coordinates coordinates,
    List<Outcomes.Outcome> outcomes,
    Outcomes.Factory outcomeWorkspaces,
    List<double[]> starts) {

  /** Where to look for every peak: from the guesses, and from slopes that the parts share. */
  public Starts search() {
    List<SharedSlopes.Placed> parts = new ArrayList<>();
    for (Coordinates.Linear part : coordinates.parts()) {
      parts.add(new SharedSlopes.Placed(part.regression(), part.design().first()));
    }
    return new Starts(starts, SharedSlopes.among(parts, coordinates.fixed()));
  }

  /** The number of sites that have a usable visit. */
  public int usableSites() {
    return designs.totals().usableSites();
  }

  /** The sum over sites of the largest usable count: the least that the model's total can be. */
  public double leastTotal() {
    return designs.totals().leastTotal();
  }

  /** Collects a model's parts, in the order of their coefficients. */
  public static final class Builder {
    private static final int STARTS = 3;

    private final SurveyData survey;
    private final SurveyDesigns designs;
    private final Priors priors;
    private final List<SiteBlock> blocks;
    private final List<BlockedDesign> blocked = new ArrayList<>();
    private final List<Coordinates.Linear> parts = new ArrayList<>();
    private final List<double[]> guesses = new ArrayList<>();
    private final List<Coordinates.Scalar> estimated = new ArrayList<>();
    private final List<Double> known = new ArrayList<>();
    private final List<Outcomes.Outcome> outcomes = new ArrayList<>();

    public Builder(SurveyData survey, SurveyDesigns designs, Priors priors) {
      this.survey = survey;
      this.designs = designs;
      this.priors = priors;
      blocks = SiteLayout.cutOnDemand(survey, designs.detection());
    }

    public List<SiteBlock> blocks() {
      return blocks;
    }

    public int usableSites() {
      return designs.totals().usableSites();
    }

    public double leastTotal() {
      return designs.totals().leastTotal();
    }

    /**
     * Adds a regression.
     *
     * @param levels guesses at its mean on the link's scale, if detection is middling, high or low
     */
    public void regress(
        Part part, Design design, Scale scale, DefaultPriors defaults, double[] levels) {
      RegressionPart regression = new RegressionPart(part, "", design, priors, defaults);
      BlockedDesign cut = BlockedDesign.of(part, guesses.size(), blocks, regression);
      blocked.add(cut);
      parts.add(new Coordinates.Linear(regression, cut, scale, List.of()));
      for (int j = 0; j < cut.size(); j++) {
        guesses.add(regression.coefficientsFor(levels, j));
      }
    }

    /** Adds a regression, with the default priors of a probability. */
    public void regressProbability(Part part, Link link) {
      Design design = designs.of(part);
      double[] levels = part == Part.DETECTION ? new double[] {0, 2, -2} : new double[] {0, -1, 1};
      regress(part, design, Scale.of(link), DefaultPriors.of(link), levels);
    }

    /** Adds a part whose linear predictor is known. */
    public void know(Part part, double value) {
      blocked.add(BlockedDesign.known(part, guesses.size(), blocks, value));
    }

    /** Adds a scalar that is known, after any that are estimated. */
    public void know(double scalar) {
      known.add(scalar);
    }

    /** Adds a scalar to estimate. */
    public void estimate(String name, Prior fallback) {
      estimated.add(new Coordinates.Scalar(name, priors.of(name, fallback)));
    }

    /** Adds something to report after the parameters, with the range that the data allow it. */
    public void report(Parameter parameter, double least, double most) {
      outcomes.add(new Outcomes.Outcome(parameter, least, most));
    }

    /** Tells each part where its random intercepts lie, which is known once all else is. */
    private List<BlockedGroups> placeGroups() {
      int deviation = guesses.size() + estimated.size();
      int first = deviation + outcomes.size();
      for (Coordinates.Linear part : parts) {
        first += part.regression().design().groups().size();
      }
      List<BlockedGroups> groups = new ArrayList<>();
      for (int p = 0; p < parts.size(); p++) {
        Coordinates.Linear part = parts.get(p);
        Design design = part.regression().design();
        List<Surface.Effects> effects = new ArrayList<>();
        for (Grouping grouping : design.groups()) {
          Surface.Effects places = new Surface.Effects(deviation++, first);
          first += grouping.levels().size();
          effects.add(places);
          groups.add(BlockedGroups.of(part.design().part(), design, grouping, places, blocks));
        }
        parts.set(
            p,
            new Coordinates.Linear(
                part.regression(), part.design(), part.scale(), List.copyOf(effects)));
      }
      return List.copyOf(groups);
    }

    /** Finishes with the family's likelihood, its latent states and what finds its outcomes. */
    public PreparedSurvey build(
        SiteRegression.Factory likelihoods,
        List<SiteStates.State> states,
        Axis stateAxis,
        Outcomes.Factory outcomeWorkspaces) {
      List<BlockedGroups> groups = placeGroups();
      Coordinates coordinates = new Coordinates(parts, estimated, groups);
      if (coordinates.fixed() == 0) {
        throw new InputException(
            "The formulas leave nothing to estimate. Give one of them a term or an intercept.");
      }
      double[][] starts = new double[STARTS][coordinates.fixed()];
      for (int j = 0; j < guesses.size(); j++) {
        for (int start = 0; start < STARTS; start++) {
          starts[start][j] = guesses.get(j)[start];
        }
      }
      double[] scalars = new double[estimated.size() + known.size()];
      for (int k = 0; k < scalars.length; k++) {
        scalars[k] = k < estimated.size() ? Double.NaN : known.get(k - estimated.size());
      }
      SiteRegression regression =
          new SiteRegression(
              blocks, List.copyOf(blocked), scalars, states, stateAxis, likelihoods, groups);
      return new PreparedSurvey(
          survey,
          designs,
          regression,
          coordinates,
          List.copyOf(outcomes),
          outcomeWorkspaces,
          List.of(starts));
    }
  }
}
