package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Part;
import org.unseen.internal.text.Words;

/** A survey's designs, and which of its visits and sites a fit can use. */
public final class SurveyDesigns {
  private final SurveyData survey;
  private final Design detection;
  private final boolean[] usableSites;
  private final Map<Part, Design> siteDesigns = new EnumMap<>(Part.class);
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Builds the detection design and the named site designs, or refuses.
   *
   * @param siteParts the parts beside detection
   */
  public SurveyDesigns(SurveyData survey, FitOptions options, Part... siteParts) {
    this.survey = survey;
    boolean[] made = survey.made();
    detection = Designs.build(options.formula(Part.DETECTION), survey.frame(Axis.VISIT), made);
    usableSites = new boolean[survey.sites()];
    Set<String> lacking = new LinkedHashSet<>();
    int leftOut = 0;
    for (int row = 0; row < made.length; row++) {
      usableSites[survey.shape().parent(Axis.SITE, row)] |= detection.used(row);
      if (made[row] && !detection.used(row)) {
        leftOut++;
        lacking.add(String.valueOf(detection.lacking(row)));
      }
    }
    if (leftOut > 0) {
      warnings.add(
          Words.format(
              "Left out {} with no value for {}.",
              Words.count(leftOut, "visit"),
              Words.list(lacking)));
      requireDetectionInUse();
    }
    notes.addAll(detection.notes());
    for (Part part : siteParts) {
      Design design = Designs.build(options.formula(part), survey.frame(Axis.SITE), usableSites);
      siteDesigns.put(part, design);
      notes.addAll(design.notes());
    }
    noteUnusableSites();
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
    return usableSites[site];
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
    for (int site = 0; site < usableSites.length; site++) {
      if (!usableSites[site]) {
        requireCovariates(site);
        names.add(survey.siteNames().get(site));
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
