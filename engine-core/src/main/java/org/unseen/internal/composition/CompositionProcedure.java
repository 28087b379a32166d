package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.ResponseFamily;
import org.unseen.TermTest;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Finding;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.Regressors;
import org.unseen.internal.simulation.ReplicateAnalysis;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.Truth;

/** Studies of the size and power of the composition test, on correlated species. */
public final class CompositionProcedure implements Procedure<CompositionProcedure.Community> {
  private static final String PART = "abundance";
  private static final int STUDY_RESAMPLES = 199;

  /** One simulated data set. */
  public record Community(SpeciesMatrix matrix, Frame siteData) {}

  @Override
  public String model() {
    return "composition";
  }

  @Override
  public Generator<Community> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.sites();
    int count =
        blueprint
            .design()
            .integer("species", 1, Math.min(Limits.COLUMNS, Limits.CELLS / plan.sites()));
    List<String> species = IntStream.rangeClosed(1, count).mapToObj(j -> "species" + j).toList();
    Formula formula = formula(blueprint);
    Regressors regressors =
        blueprint.section("formulas").at(PART, () -> new Regressors(formula, plan, Axis.SITE));
    List<String> names = regressors.names().stream().map(name -> PART + "_" + name).toList();
    names.forEach(name -> blueprint.truth().declare(name, Support.REAL));
    StudyTable given = blueprint.truth().section();
    double[] spreads =
        names.stream()
            .mapToDouble(name -> given.number("sd_" + name, Support.NON_NEGATIVE, 0))
            .toArray();
    double catchability = given.number("sd_site", Support.NON_NEGATIVE, 0);
    String group = column(given, "group");
    double groupSpread = given.number("sd_group", Support.NON_NEGATIVE, 0);
    if (group != null) {
      given.at("group", () -> plan.example().frame(Axis.SITE).labels(group));
    } else if (groupSpread > 0) {
      throw given.refuse(
          "sd_group", "sd_group needs the name of a covariate, as in group = \"plot\".");
    }
    CorrelatedSpecies simulator = simulator(given, trueFamily(blueprint), formula);
    return (truth, rng) -> {
      BlankSurvey survey = plan.draw(rng);
      Design design = regressors.of(survey);
      double[][] predictors = new double[count][];
      for (int j = 0; j < count; j++) {
        predictors[j] = Regressors.linear(design, coefficients(truth, names, spreads, rng));
      }
      KeyedDraws catching = survey.draws("catchability", Axis.SITE);
      for (int site = 0; site < survey.sites(); site++) {
        double effect = catchability * catching.normal(site);
        for (double[] predictor : predictors) {
          predictor[site] += effect;
        }
      }
      if (group != null) {
        addGroupEffects(
            predictors, survey.frame(Axis.SITE).labels(group), groupSpread, KeyedDraws.of(rng));
      }
      double[] values = simulator.draw(predictors, survey.draws("abundances", Axis.SITE)::stream);
      return new Community(
          SpeciesMatrix.of("the simulated community", species, survey.siteNames(), values),
          survey.frame(Axis.SITE));
    };
  }

  @Override
  public BiFunction<Table, Truth, Community> reader(Blueprint blueprint, Reading reading) {
    Set<String> covariates = new LinkedHashSet<>(formula(blueprint).variables());
    for (StudyTable fit : blueprint.fits()) {
      CompositionOptions options = options(fit, blueprint);
      covariates.addAll(options.formula().variables());
      Stream.of(options.blocks(), options.clusters())
          .filter(Objects::nonNull)
          .forEach(covariates::add);
    }
    return (table, truth) -> {
      SpeciesMatrix matrix = Layouts.matrix(table, reading, Orientation.SITES, null, covariates);
      return new Community(matrix, matrix.covariates());
    };
  }

  /** Each species has its own effect in each group. */
  private static void addGroupEffects(
      double[][] predictors, Column groups, double spread, KeyedDraws draws) {
    double[] effects = new double[groups.levels().size()];
    for (int species = 0; species < predictors.length; species++) {
      double[] predictor = predictors[species];
      KeyedDraws own = draws.numbered(species);
      Arrays.setAll(effects, level -> spread * own.normal(level));
      for (int site = 0; site < predictor.length; site++) {
        predictor[site] += groups.isMissing(site) ? 0 : effects[groups.code(site)];
      }
    }
  }

  private static double[] coefficients(Truth truth, List<String> names, double[] spreads, Rng rng) {
    double[] coefficients = new double[spreads.length];
    for (int i = 0; i < spreads.length; i++) {
      coefficients[i] = truth.get(names.get(i)) + spreads[i] * rng.normal();
    }
    return coefficients;
  }

  private static CorrelatedSpecies simulator(
      StudyTable truth, ResponseFamily family, Formula formula) {
    double power = truth.number("variance_power", Support.POSITIVE, 1.5);
    if (power <= 1 || power >= 2) {
      throw truth.refuse("variance_power", "variance_power must be between 1 and 2.");
    }
    double dispersion = truth.number("dispersion", Support.POSITIVE, 1);
    double correlation = truth.number("correlation", Support.PROBABILITY, 0);
    return new CorrelatedSpecies(family, dispersion, power, formula.hasOffset(), correlation);
  }

  private static Formula formula(Blueprint blueprint) {
    StudyTable formulas = blueprint.section("formulas");
    String text = formulas.text(PART, "~ 1");
    return formulas.at(PART, () -> Formula.parse(text));
  }

  private static ResponseFamily trueFamily(Blueprint blueprint) {
    return family(blueprint.section("options"), ResponseFamily.NEGBIN);
  }

  private static ResponseFamily family(StudyTable section, ResponseFamily fallback) {
    String label = section.text("family", CompositionOptions.label(fallback));
    return section.at("family", () -> CompositionOptions.family(label));
  }

  @Override
  public ReplicateAnalysis<Community> analysis(StudyTable fit, Blueprint blueprint) {
    CompositionOptions options = options(fit, blueprint);
    boolean anySpecies = fit.flag(key(fit, "any-species"));
    if (anySpecies && options.siteEffects()) {
      throw fit.refuse(
          key(fit, "any-species"), "With site effects, species have no tests of their own.");
    }
    return (data, seed, kernels) -> {
      CompositionAnalysis analysis =
          new CompositionAnalysis(data.matrix(), data.siteData(), options.withSeed(seed), kernels);
      List<Finding> findings = new ArrayList<>();
      for (TermTest term : analysis.run(new Scheduler(1), Progress.NONE).terms()) {
        findings.add(Finding.tested(term.term(), term.p()));
        if (anySpecies) {
          double least = term.species().stream().mapToDouble(TermTest.Species::p).min().orElse(1);
          findings.add(Finding.tested(term.term() + " (any species)", least));
        }
        findings.add(
            Finding.tested(
                term.term() + " (chi-squared)",
                Special.chiSquaredTail(term.statistic(), term.df())));
      }
      return findings;
    };
  }

  private static CompositionOptions options(StudyTable fit, Blueprint blueprint) {
    String text = fit.text("formula", formula(blueprint).text());
    Formula formula = fit.at("formula", () -> Formula.parse(text));
    ResponseFamily family = family(fit, trueFamily(blueprint));
    double power = fit.number(key(fit, "variance-power"), Support.NON_NEGATIVE, Double.NaN);
    boolean siteEffects = fit.flag(key(fit, "site-effects"));
    String blocks = column(fit, "blocks");
    String clusters = column(fit, "clusters");
    int resamples = fit.integer("resamples", 1, Integer.MAX_VALUE, STUDY_RESAMPLES);
    OptionalDouble given = Double.isNaN(power) ? OptionalDouble.empty() : OptionalDouble.of(power);
    return fit.at(
        "name",
        () ->
            new CompositionOptions(
                formula, family, given, siteEffects, blocks, clusters, resamples, 0));
  }

  /** An option as this table spells it, with hyphens or underscores. */
  private static String key(StudyTable fit, String option) {
    return fit.has(option) ? option : option.replace('-', '_');
  }

  private static @Nullable String column(StudyTable fit, String key) {
    String name = fit.text(key, "");
    return name.isEmpty() ? null : name;
  }

  @Override
  public Map<String, Table> tables(Community data) {
    Frame frame = data.siteData();
    List<String> header = new ArrayList<>(List.of("site"));
    header.addAll(frame.names());
    Table.Builder sites = Table.builder(frame.source(), header);
    for (int site = 0; site < frame.rows(); site++) {
      List<String> row = new ArrayList<>(List.of(data.matrix().siteNames().get(site)));
      for (String name : frame.names()) {
        row.add(frame.column(name).text(site));
      }
      sites.add(row);
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("data", data.matrix().toTable());
    tables.put("sites", sites.build());
    return tables;
  }
}
