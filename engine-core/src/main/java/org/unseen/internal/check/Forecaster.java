package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Grouping;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.text.Words;

/**
 * All of a fit that prediction needs, whether it was just made or read from a folder.
 *
 * @param title the model's name, for messages
 * @param seasons those of the fitted data
 * @param parts where there are several species, the community's mean and then theirs
 */
public record Forecaster(
    String title,
    List<SavedSurface> parts,
    @Nullable Coupling coupling,
    Seasons seasons,
    Inference inference) {
  /**
   * Predictions with a row for each new site, or for each visit to it.
   *
   * @param sites the new sites, in the seasons that were predicted
   * @param quantities for one species, or for each of several
   */
  public record Predictions(SurveyData sites, List<Quantity> quantities, List<String> warnings) {}

  public static Forecaster of(FitResult result) {
    Model model = result.problem().model();
    return new Forecaster(
        model.title(),
        model.surfaces().stream().map(SavedSurface::of).toList(),
        model.coupling(),
        middleLevel(result.problem()),
        Inference.of(result));
  }

  /** A fit's seasons or samples, or the occasions of marked animals with formulas. */
  public static Seasons middleLevel(Problem problem) {
    if (problem.data() instanceof CaptureHistories histories
        && !problem.model().surfaces().isEmpty()) {
      return Seasons.numbered(OccasionGrid.OCCASION, histories.occasions());
    }
    return problem.data() instanceof SurveyData survey ? survey.seasons() : Seasons.ONE;
  }

  /** The names of the parts, such as "abundance" and "detection". */
  public List<String> partNames() {
    return parts.stream().map(SavedSurface::name).distinct().toList();
  }

  /** The parts of this name: one, or one for the community's mean and for each species. */
  public List<SavedSurface> parts(String name) {
    return parts.stream().filter(part -> part.name().equals(name)).toList();
  }

  /** The covariates that changed from visit to visit in the fit. */
  public List<String> visitCovariates() {
    return parts.stream()
        .flatMap(
            part ->
                Stream.concat(
                    part.recipe().variables().stream(), part.recipe().groupVariables().stream()))
        .filter(variable -> variable.axis() != Axis.SITE)
        .map(Variable::name)
        .distinct()
        .toList();
  }

  /** Refuses a model that cannot predict, or the name of a part that it lacks. */
  public void require(List<String> asked) {
    if (parts.isEmpty()) {
      throw new InputException(
          "This model ("
              + title
              + ") has no formula to predict from. Its estimates are in the fit's summary.");
    }
    for (String name : asked) {
      if (!partNames().contains(name)) {
        throw new InputException(
            "The fit has no part '" + name + "'. " + Words.suggest(name, partNames()));
      }
    }
  }

  /**
   * Predicts from the covariates of new sites. Their counts play no part.
   *
   * @param asked the parts wanted; if none is named, all, but detection only if its columns are
   *     there
   */
  public Predictions predict(SurveyData given, List<String> asked, Execution execution) {
    require(asked);
    SurveyData sites = inSeasons(given);
    Set<String> warnings = new LinkedHashSet<>();
    List<Surface> surfaces = new ArrayList<>();
    for (String name : partNames()) {
      List<Variable> variables = parts(name).get(0).recipe().variables();
      List<String> absent =
          variables.stream()
              .map(Variable::name)
              .filter(column -> !sites.frame(Axis.VISIT).has(column))
              .toList();
      if (asked.isEmpty()
          && !absent.isEmpty()
          && parts(name).get(0).part().axis() == Axis.VISIT
          && partNames().size() > 1) {
        warnings.add(
            Words.format(
                "Detection is not predicted, as {} has no column {}.",
                sites.source(),
                Words.list(absent)));
      } else if (asked.isEmpty()
          || asked.contains(name)
          || (shapesOccupancy(parts(name).get(0).part()) && asked.contains(Part.OCCUPANCY.key()))) {
        surfaces.addAll(over(name, sites, warnings));
      }
    }
    return new Predictions(
        sites, new Predictor(inference, execution).all(surfaces, coupling), List.copyOf(warnings));
  }

  private static boolean shapesOccupancy(Part part) {
    return part.isStep() || part == Part.INTERACTION;
  }

  /** New sites of one season are followed through the fit's, if its formulas need seasons. */
  private SurveyData inSeasons(SurveyData sites) {
    if (seasons.areOccasions()) {
      return OccasionAlignment.align(sites, seasons, visitCovariates());
    }
    boolean stepped = parts.stream().anyMatch(saved -> saved.part().isStep());
    boolean unnumbered =
        visitCovariates().contains(seasons.noun()) && !sites.frame(Axis.VISIT).has(seasons.noun());
    boolean seasonal = stepped || unnumbered || sites.seasons().areSeveral(Seasons.SEASON);
    return seasons.count() > 1 && seasonal ? SeasonAlignment.align(sites, seasons, stepped) : sites;
  }

  /** One part's surfaces over new rows: each species' own, if the model has them. */
  private List<Surface> over(String name, SurveyData sites, Set<String> warnings) {
    List<SavedSurface> all = parts(name);
    Recipe recipe = all.get(0).recipe();
    boolean step = all.get(0).part().isStep();
    // Stacked parts share their rows, so that they can be combined.
    boolean bySeason =
        step || (all.get(0).axis() == Axis.SEASON && seasons.noun().equals(Seasons.SEASON));
    Axis finest = bySeason ? Axis.SEASON : Axis.SITE;
    for (Variable variable : recipe.variables()) {
      finest = finest.finer(variable.axis());
    }
    for (Variable variable : recipe.groupVariables()) {
      finest =
          sites.frame(Axis.VISIT).has(variable.name()) ? finest.finer(variable.axis()) : finest;
    }
    Frame frame =
        recipe.groupVariables().isEmpty()
            ? sites.frame(finest)
            : sites.frame(finest).labelled(givenNames(sites), finest);
    Axis axis = frame.rows() == sites.sites() ? Axis.SITE : finest;
    boolean[] wanted = new boolean[frame.rows()];
    for (int row = 0; row < wanted.length; row++) {
      wanted[row] = !step || (row + 1) % sites.seasons().count() > 0;
    }
    if (seasons.areOccasions()) {
      OccasionAlignment.keepFitted(recipe, frame, wanted);
    }
    Design design = recipe.apply(frame, withVisitCovariates(recipe, frame, wanted, name, warnings));
    warnings.addAll(design.warnings());
    for (Grouping group : design.groups()) {
      long unknown =
          IntStream.range(0, wanted.length)
              .filter(row -> wanted[row] && group.codes()[row] < 0)
              .count();
      if (unknown > 0) {
        warnings.add(
            Words.format(
                "In {} of {}, {} is not a level that the fit knows, so the interval for {} allows for a new group's effect.",
                Words.count(unknown, "row"),
                wanted.length,
                group.term().label(),
                name));
      }
    }
    return all.stream()
        .filter(part -> all.size() == 1 || part.species() != null)
        .map(part -> part.over(design, axis))
        .toList();
  }

  /** Sites that were merely numbered are not the fit's sites of those numbers. */
  private static List<String> givenNames(SurveyData sites) {
    boolean named =
        !sites.origin().columns().roles().getOrDefault("site", List.of()).isEmpty()
            || !sites.siteNames().equals(Names.numbered(sites.sites()));
    return named ? sites.siteNames() : List.of();
  }

  /** A row that lacks a visit covariate is a visit that was not made, and no cause for refusal. */
  private static boolean[] withVisitCovariates(
      Recipe recipe, Frame frame, boolean[] wanted, String part, Set<String> warnings) {
    for (Variable variable : recipe.variables()) {
      if (variable.axis() != Axis.SITE) {
        Column column =
            variable.isFactor() ? frame.labels(variable.name()) : frame.column(variable.name());
        for (int row = 0; row < wanted.length; row++) {
          if (wanted[row] && column.isMissing(row)) {
            wanted[row] = false;
            warnings.add("Where " + variable.name() + " has no value, " + part + " is NA.");
          }
        }
      }
    }
    return wanted;
  }
}
