package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.SurveyShape;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.math.Lazy;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Part;
import org.unseen.internal.text.Words;

/** A survey's designs, and which of its visits and sites a fit can use. */
public final class SurveyDesigns {
  private final SurveyData whole;
  private final SurveyData survey;
  private final Design detection;
  private final SiteTotals totals;
  private final Lazy<int[][]> bySeason = new Lazy<>(this::sortIntoSeasons);
  private final Map<Part, Design> siteDesigns = new EnumMap<>(Part.class);
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Builds the detection design and the named site designs, or refuses.
   *
   * @param siteParts the parts beside detection
   */
  public SurveyDesigns(SurveyData survey, FitOptions options, Part... siteParts) {
    this(survey, survey, options, siteParts);
  }

  private SurveyDesigns(
      SurveyData whole, SurveyData survey, FitOptions options, Part... siteParts) {
    this.whole = whole;
    this.survey = survey;
    boolean[] made = survey.made();
    detection = design(Part.DETECTION, options, made);
    if (!detection.usesExactly(made)) {
      noteLeftOut(made);
    }
    totals = new SiteTotals(survey, detection);
    notes.addAll(detection.notes());
    for (Part part : siteParts) {
      Design design = build(part, options);
      siteDesigns.put(part, design);
      notes.addAll(design.notes());
    }
    noteUnusableSites();
  }

  private void noteLeftOut(boolean[] made) {
    Set<String> lacking = new LinkedHashSet<>();
    int leftOut = 0;
    for (int row = 0; row < made.length; row++) {
      if (made[row] && !detection.used(row)) {
        leftOut++;
        lacking.add(String.valueOf(detection.lacking(row)));
      }
    }
    warnings.add(
        Words.format(
            "Left out {} with no value for {}.",
            Words.count(leftOut, "visit"),
            Words.list(lacking)));
    requireDetectionInUse();
  }

  /** The designs of a survey in which each site in each season counts as a site. */
  public static SurveyDesigns stacked(SurveyData survey, FitOptions options, Part... siteParts) {
    return new SurveyDesigns(survey, survey.stacked(), options, siteParts);
  }

  /** Sites and seasons without a visit are predicted too, so their groups get effects. */
  private Design design(Part part, FitOptions options, boolean[] wanted) {
    Formula formula = options.formula(part);
    Frame frame = survey.frame(part.axis());
    if (formula.groups().isEmpty() || survey.species() > 1) {
      return Designs.build(formula, frame, wanted);
    }
    boolean[] counted = new boolean[wanted.length];
    for (int row = 0; part.axis() != Axis.VISIT && row < counted.length; row++) {
      counted[row] = !part.isStep() || (row + 1) % survey.seasons().count() > 0;
    }
    return Designs.withGroups(
        formula, frame.labelled(whole.siteNames(), part.axis()), wanted, counted);
  }

  private Design build(Part part, FitOptions options) {
    Frame frame = survey.frame(part.axis());
    SurveyShape shape = survey.shape();
    boolean[] wanted = new boolean[frame.rows()];
    int run = detection.rows() / wanted.length;
    for (int row = 0; row < wanted.length; row++) {
      wanted[row] =
          part.isStep()
              ? usable(row / shape.seasons()) && (row + 1) % shape.seasons() > 0
              : part.axis() == Axis.SITE ? usable(row) : anyUsed(row * run, run);
    }
    Design design = design(part, options, wanted);
    for (int row = 0; row < wanted.length; row++) {
      if (wanted[row] && !design.used(row)) {
        throw new InputException(
            "{}: {} has no value, and {} needs one{}. Fill it in, or leave it out of the formula.",
            frame.describeRow(row),
            design.lacking(row),
            part.key(),
            part.isStep() ? " for every season but the last, surveyed or not" : "");
      }
    }
    return design;
  }

  private boolean anyUsed(int first, int visits) {
    for (int row = first; row < first + visits; row++) {
      if (detection.used(row)) {
        return true;
      }
    }
    return false;
  }

  /** The survey whose sites these designs speak of. */
  public SurveyData survey() {
    return survey;
  }

  /** The data as they were given, before any stacking. */
  public SurveyData whole() {
    return whole;
  }

  /**
   * How many consecutive sites here are one site of the data: 1, or its seasons if they are
   * stacked.
   */
  public int stack() {
    return survey.sites() / whole.sites();
  }

  /** The data's axis for one of the axes here. */
  public Axis inWhole(Axis axis) {
    return stack() > 1 ? axis.finer(Axis.SEASON) : axis;
  }

  /** Whether a site of the data has a usable visit, in any season. */
  public boolean isSurveyed(int wholeSite) {
    int stack = stack();
    for (int site = wholeSite * stack; site < (wholeSite + 1) * stack; site++) {
      if (usable(site)) {
        return true;
      }
    }
    return false;
  }

  /** For each stacked season that has any, the surveyed sites that have every covariate then. */
  public int[][] bySeason() {
    return bySeason.get();
  }

  /** Which of the data's seasons one of {@link #bySeason} is. */
  public int season(int reported) {
    return bySeason()[reported][0] % stack();
  }

  /** The steps in time from the first of those to the last. */
  public int steps() {
    return season(bySeason().length - 1) - season(0);
  }

  private int[][] sortIntoSeasons() {
    int stack = stack();
    int[][] units = new int[stack][whole.sites()];
    int[] found = new int[stack];
    Design[] designs = siteDesigns.values().toArray(new Design[0]);
    for (int site = 0; site < whole.sites(); site++) {
      int seasons = isSurveyed(site) ? stack : 0;
      for (int season = 0, unit = site * stack; season < seasons; season++, unit++) {
        if (usable(unit) || isComplete(designs, unit)) {
          units[season][found[season]++] = unit;
        }
      }
    }
    List<int[]> kept = new ArrayList<>();
    for (int season = 0; season < stack; season++) {
      if (found[season] > 0) {
        kept.add(Arrays.copyOf(units[season], found[season]));
      }
    }
    return kept.toArray(new int[0][]);
  }

  /** The detection design, whose row for a visit is {@code site * survey.visits() + visit}. */
  public Design detection() {
    return detection;
  }

  /** The design of detection, or of one of the parts that were asked for. */
  public Design of(Part part) {
    return part == Part.DETECTION ? detection : Objects.requireNonNull(siteDesigns.get(part));
  }

  /** Whether the visit was made and has every covariate in use. */
  public boolean usable(int site, int visit) {
    return detection.used(site * survey.visits() + visit);
  }

  /** Whether the site has a usable visit. */
  public boolean usable(int site) {
    return totals.visits(site) > 0;
  }

  /** Whether a site has a value for everything in the formulas about sites. */
  private static boolean isComplete(Design[] designs, int site) {
    for (Design design : designs) {
      if (!design.complete(site)) {
        return false;
      }
    }
    return true;
  }

  public SiteTotals totals() {
    return totals;
  }

  /** How the covariates were read, where that was not plain. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void requireDetectionInUse() {
    for (int species = 0; species < survey.species(); species++) {
      for (int row = 0; row < detection.rows(); row++) {
        if (detection.used(row)
            && survey.count(species, row / survey.visits(), row % survey.visits()) > 0) {
          return;
        }
      }
    }
    throw new InputException(
        "{}: there are no detections on the visits that have a value for everything in {}.",
        survey.source(),
        detection.formula().text());
  }

  private void noteUnusableSites() {
    List<String> names = new ArrayList<>();
    for (int site = 0; site < whole.sites(); site++) {
      if (!isSurveyed(site)) {
        if (whole.seasons().count() == 1) {
          requireCovariates(site);
        }
        names.add(whole.siteNames().get(site));
      }
    }
    if (!names.isEmpty()) {
      warnings.add(
          Words.format(
              "No usable visit at {} ({}): predicted, but left out of totals.",
              Words.count(names.size(), "site"),
              Words.list(names)));
    }
  }

  /** A site without visits still gets a prediction, so it needs its covariates too. */
  private void requireCovariates(int site) {
    for (Design design : siteDesigns.values()) {
      String variable = design.lacking(site);
      if (variable != null) {
        throw new InputException(
            "{}: site {} has no value for {}. Fill it in, or remove the site.",
            survey.source(),
            survey.siteNames().get(site),
            variable);
      }
    }
  }
}
