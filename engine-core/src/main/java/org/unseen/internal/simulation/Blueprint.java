package org.unseen.internal.simulation;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.Table;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;

/** One scenario of a study, as a simulator reads it. */
public final class Blueprint {
  private final StudyTable root;
  private final @Nullable FitOptions options;
  private final Function<String, Table> files;
  private final TruthPlan truth;
  private @Nullable SurveyPlan survey;

  /**
   * Wraps a study file's tables.
   *
   * @param options those of the true model; null for a {@link Procedure}
   * @param files reads a table that the study names
   */
  public Blueprint(StudyTable root, @Nullable FitOptions options, Function<String, Table> files) {
    this.root = root;
    this.options = options;
    this.files = files;
    truth = new TruthPlan(root.table("truth"), root.table("priors"), options);
  }

  /** The true model: its kind, {@code [formulas]} and {@code [options]}. Fits start from these. */
  public FitOptions options() {
    return Objects.requireNonNull(options, "A procedure has no options of a fit");
  }

  /** The {@code [design]} table: what the surveyor chooses. */
  public StudyTable design() {
    return root.table("design");
  }

  /** The {@code [violations]} table: what happens in the field, unknown to the model. */
  public StudyTable violations() {
    return root.table("violations");
  }

  /** Any other table, such as "formulas" or "options". */
  public StudyTable section(String name) {
    return root.table(name);
  }

  /** Each {@code [[fit]]}, or one empty table if there is none. */
  public List<StudyTable> fits() {
    return root.has("fit") ? root.tables("fit") : List.of(root.table("fit"));
  }

  public TruthPlan truth() {
    return truth;
  }

  /**
   * Sites with repeated visits: the design's sites, visits, missed and file, and the covariates.
   */
  public SurveyPlan survey() {
    return plan(SurveyPlan.Repeats.VISITS);
  }

  /** The same with a middle level, which the design gives as seasons or as samples. */
  public SurveyPlan survey(SurveyPlan.Repeats repeats) {
    return plan(repeats);
  }

  /** Sites without repeated visits: the design's sites and file, and the covariates. */
  public SurveyPlan sites() {
    return plan(SurveyPlan.Repeats.NONE);
  }

  /**
   * Declares the true linear predictor of one part of a single species' model: a coefficient for
   * each column of the part's formula, or an expression.
   */
  public TruePredictor predictor(Part part, Scale scale) {
    return new TruePredictor(this, part, scale);
  }

  /** The columns of one part's formula, for a model that declares their coefficients itself. */
  public Regressors regressors(Part part) {
    return regressors(part, false);
  }

  Regressors regressors(Part part, boolean grouped) {
    SurveyPlan plan = survey();
    return section("formulas")
        .at(part.key(), () -> new Regressors(options().formula(part), plan, part.axis(), grouped));
  }

  /** So many marked animals in place of sites, with the design's file and the covariates. */
  public SurveyPlan animals(int count, OccasionGrid grid) {
    survey =
        new SurveyPlan(
            design(),
            root.table("covariates"),
            SurveyPlan.Repeats.NONE,
            new SurveyPlan.Animals(count, grid),
            files);
    return survey;
  }

  /** The sites and visits, if the simulator has asked for any. */
  public @Nullable SurveyPlan planned() {
    return survey == null || survey.occasions() != null ? null : survey;
  }

  private SurveyPlan plan(SurveyPlan.Repeats repeats) {
    if (survey == null) {
      survey = new SurveyPlan(design(), root.table("covariates"), repeats, null, files);
      if (survey.stopsAtFirst() && hasSeveralSpecies()) {
        throw design()
            .refuse(
                SurveyPlan.STOP_AT_FIRST,
                SurveyPlan.STOP_AT_FIRST
                    + " is for a survey of one species, and this one has several. Leave it out.");
      }
    }
    return survey;
  }

  private boolean hasSeveralSpecies() {
    return options == null || options.kind() == ModelKind.RICHNESS || design().has("species");
  }
}
