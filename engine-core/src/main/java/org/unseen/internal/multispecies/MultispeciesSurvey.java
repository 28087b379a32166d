package org.unseen.internal.multispecies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.regression.SurveyDesigns;

/**
 * Checked detections of several species, with their designs. A species matrix becomes a survey in
 * which a cell's detections fall on the first of its visits. Immutable.
 */
public final class MultispeciesSurvey {
  private final SurveyData survey;
  private final SurveyDesigns designs;
  private final boolean matrix;
  private final List<String> readingWarnings;

  private MultispeciesSurvey(
      SurveyData survey, SurveyDesigns designs, boolean matrix, List<String> readingWarnings) {
    this.readingWarnings = readingWarnings;
    this.survey = survey;
    this.designs = designs;
    this.matrix = matrix;
  }

  /** Checks the data against the options; {@code model} names the model in messages. */
  public static MultispeciesSurvey of(Dataset data, FitOptions options, String model) {
    if (options.hasSmooth()) {
      throw new InputException(
          "Smooth terms are not available in "
              + model
              + ". Use a polynomial, such as scale(x) + I(scale(x)^2).");
    }
    for (Part part : options.kind().parts()) {
      Designs.requireNoGroups(options.formula(part));
    }
    Part[] siteParts =
        options.has(Option.INTERACTIONS)
            ? new Part[] {Part.OCCUPANCY, Part.INTERACTION}
            : new Part[] {Part.OCCUPANCY};
    boolean matrix = data instanceof SpeciesMatrix;
    if (matrix) {
      checkMatrixOptions((SpeciesMatrix) data, options);
    } else {
      options.refuse("a table that lists its visits", Option.VISITS, Option.ROWS);
    }
    data.requireDetections();
    SurveyData survey = asSurvey(data, options.integer(Option.VISITS, 1));

    SurveyDesigns designs = new SurveyDesigns(survey, options, siteParts);
    if (designs.detection().columns() == 0 || designs.of(Part.OCCUPANCY).columns() == 0) {
      throw new InputException(
          "Each formula of " + model + " needs a coefficient. Keep its intercept, or add a term.");
    }
    return new MultispeciesSurvey(survey, designs, matrix, DetectionRules.warnings(data));
  }

  /** The number of species in data of any layout. */
  public static int species(Dataset data) {
    if (data instanceof SpeciesMatrix matrix) {
      return matrix.species();
    }
    return data instanceof SurveyData survey ? survey.species() : 0;
  }

  private static void checkMatrixOptions(SpeciesMatrix data, FitOptions options) {
    if (!options.has(Option.VISITS)) {
      throw new InputException(
          data.source()
              + ": a species matrix does not say how often each site was visited. Give --visits.");
    }
    for (String variable : options.variables()) {
      if (!data.covariates().has(variable)) {
        throw new InputException(
            "{}: a formula uses {}, but this species matrix has no such covariate. Join those of"
                + " sites with --site-data FILE. For those of visits, use a table with a row for"
                + " each species, site and visit.",
            data.source(),
            variable);
      }
    }
  }

  private static SurveyData asSurvey(Dataset data, int visits) {
    if (!(data instanceof SpeciesMatrix matrix)) {
      return DetectionRules.asDetections((SurveyData) data);
    }
    if ((double) matrix.species() * matrix.sites() * visits > Limits.CELLS) {
      throw new InputException(
          "{}: with --visits {} the survey has more than {} cells. Check the number of visits.",
          data.source(),
          visits,
          Limits.CELLS);
    }
    int[] counts = new int[matrix.species() * matrix.sites() * visits];
    for (int k = 0; k < matrix.species(); k++) {
      for (int site = 0; site < matrix.sites(); site++) {
        int count = DetectionRules.visitsSeen(matrix, k, site, visits);
        int first = (k * matrix.sites() + site) * visits;
        boolean missing = count == SurveyData.MISSING;
        Arrays.fill(counts, first, first + (missing ? visits : count), missing ? count : 1);
      }
    }
    return SurveyData.builder(data.source(), matrix.sites(), visits)
        .siteNames(matrix.siteNames())
        .speciesNames(matrix.speciesNames())
        .siteCovariates(matrix.covariates())
        .build(counts);
  }

  /** The same survey of the named species alone. */
  public MultispeciesSurvey select(List<String> species) {
    return new MultispeciesSurvey(survey.select(species), designs, matrix, readingWarnings);
  }

  public SurveyData data() {
    return survey;
  }

  public SurveyDesigns designs() {
    return designs;
  }

  /** Whether the data were a species matrix, whose cells are binomial counts. */
  public boolean isMatrix() {
    return matrix;
  }

  /** The usable visits to a site on which a species was detected. */
  public int detections(int species, int site) {
    int detections = 0;
    for (int visit = 0; visit < survey.visits(); visit++) {
      detections += designs.usable(site, visit) && survey.count(species, site, visit) > 0 ? 1 : 0;
    }
    return detections;
  }

  /** For each species, the number of sites at which it was detected. */
  public int[] incidence() {
    int[] incidence = new int[survey.species()];
    for (int k = 0; k < incidence.length; k++) {
      for (int site = 0; site < survey.sites(); site++) {
        incidence[k] += Math.min(1, detections(k, site));
      }
    }
    return incidence;
  }

  /** The log of the number of detection histories that give a site's data: 0 unless a matrix. */
  public double logHistories(int site) {
    double total = 0;
    for (int k = 0; matrix && k < survey.species(); k++) {
      total += Special.logChoose(survey.visits(), detections(k, site));
    }
    return total;
  }

  /** The warnings of the designs, and one if the data cannot tell absence from a miss. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(designs.warnings());
    warnings.addAll(readingWarnings);
    boolean repeated = false;
    for (int site = 0; site < survey.sites() && !repeated; site++) {
      int usable = 0;
      for (int visit = 0; visit < survey.visits(); visit++) {
        usable += designs.usable(site, visit) ? 1 : 0;
      }
      repeated = usable > 1;
    }
    if (!repeated) {
      warnings.add(
          "No site was visited twice, so occupancy and detection are not identified apart: the"
              + " answer depends on the priors and the formulas.");
    }
    return warnings;
  }

  /** The surface of one part, whose coefficients are reported from position {@code at} on. */
  public Surface surface(Part part, @Nullable String species, Link link, int at) {
    // A matrix has no visits to tell apart, so without covariates one intercept serves both parts.
    boolean bySite =
        matrix
            && designs.of(Part.OCCUPANCY).recipe().variables().isEmpty()
            && designs.detection().recipe().variables().isEmpty();
    Design design = designs.of(bySite ? Part.OCCUPANCY : part);
    int[] coefficients = new int[design.columns()];
    Arrays.setAll(coefficients, j -> at + j);
    return new Surface(
        part, species, Scale.of(link), bySite ? Axis.SITE : part.axis(), design, coefficients);
  }

  /** The same sites and species with the counts of other data, such as a replicate. */
  MultispeciesSurvey withCountsOf(Dataset other) {
    SurveyData counts = asSurvey(other, survey.visits());
    return new MultispeciesSurvey(
        counts.species() == survey.species() ? counts : counts.select(survey.speciesNames()),
        designs,
        matrix,
        readingWarnings);
  }

  /** Data in the original layout with these counts, laid out as the survey's. */
  Dataset dataset(int[] counts) {
    if (!matrix) {
      return survey.withCounts(counts);
    }
    double[] cells = new double[survey.species() * survey.sites()];
    for (int cell = 0; cell < counts.length; cell++) {
      cells[cell / survey.visits()] +=
          counts[cell] == SurveyData.MISSING ? Double.NaN : counts[cell];
    }
    return SpeciesMatrix.of(survey.source(), survey.speciesNames(), survey.siteNames(), cells);
  }
}
