package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.TermTest;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Term;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.text.Words;

/** Tests the terms of a formula in turn, each against those before it. */
public final class CompositionAnalysis {
  /** Enough regressions in one task to keep the lanes full until nearly its end. */
  private static final int REGRESSIONS_PER_TASK = 512;

  private static final int MOST_CELLS_PER_TASK = 100_000;

  /** Keeps the tasks of a wide model short, so that progress shows. */
  private static final int MOST_PRODUCTS_PER_TASK = 50_000_000;

  private final SpeciesMatrix matrix;
  private final CompositionOptions options;
  private final List<String> inputWarnings = new ArrayList<>();
  private final Abundances abundances;
  private final List<ResamplingPlan> plans = new ArrayList<>();
  private final OptionalDouble power;
  private final Setting setting;

  /**
   * Checks the input, and estimates Tweedie's power if need be. The frame has the matrix's sites.
   */
  public CompositionAnalysis(
      SpeciesMatrix matrix, Frame siteData, CompositionOptions options, Kernels kernels) {
    this.matrix = matrix;
    this.options = options;
    abundances = Abundances.of(matrix, options, inputWarnings);
    if (options.siteEffects() && abundances.species().size() < 2) {
      throw new InputException(
          matrix.source()
              + ": --site-effects compares species with one another, but only one was seen."
              + " Leave it out.");
    }
    Design design = Designs.withAliases(options.formula(), siteData);
    DesignChecks.checkSize(design, siteData.source());
    double[][] columns = new double[design.columns()][];
    Arrays.setAll(columns, design::column);
    Basis basis = new Basis(columns);
    SiteGroups groups = SiteGroups.of(matrix, siteData, options);
    DesignChecks.check(design, basis, siteData.source(), options, inputWarnings);
    int species = abundances.species().size();
    Function<Response, Setting> settings =
        response -> new Setting(design, basis, response, species, options.siteEffects(), kernels);
    power =
        options.family() == ResponseFamily.TWEEDIE && options.variancePower().isEmpty()
            ? OptionalDouble.of(TweediePower.estimate(settings, abundances.values(), inputWarnings))
            : options.variancePower();
    setting = settings.apply(Response.of(options.fittedFamily(), power, design.hasOffset()));
    for (Term term : design.terms()) {
      ResamplingPlan plan = ResamplingPlan.of(setting, term, groups, options.fittedFamily());
      plans.add(plan);
      DesignChecks.checkArrangements(plan, basis, term, inputWarnings);
      DesignChecks.checkCells(plan, setting, term, options.fittedFamily(), inputWarnings);
    }
    if (groups == null) {
      DesignChecks.checkNesting(design, inputWarnings);
    }
  }

  /** Runs the tests. The result does not depend on the scheduler. */
  public CompositionOutcome run(Scheduler scheduler, Progress progress) {
    List<Term> terms = setting.design().terms();
    progress.begin("Resampling", (long) terms.size() * options.resamples());
    Set<String> unconverged = new LinkedHashSet<>();
    CommunityFit fit = CommunityFit.of(setting, abundances.values());
    Submodel without = new Submodel(setting, 1);
    fitObserved(without, fit, unconverged);
    List<TermTest> tests = new ArrayList<>();
    List<FittedModel> nullModels = new ArrayList<>();
    for (Term term : terms) {
      nullModels.add(new FittedModel(setting, matrix, abundances.species(), fit.copy()));
      double[] before = fit.logLikelihoods();
      Submodel with = new Submodel(setting, setting.basis().rank(term.to()));
      Resampler resampler = resampler(term, fit, without, with);
      fitObserved(with, fit, unconverged);
      double[] statistics = fit.statistics(before);
      Exceedances counts = new Exceedances(statistics);
      resample(term, resampler, counts, scheduler, progress);
      tests.add(describe(term, statistics, counts));
      without = with;
    }
    FittedModel model = new FittedModel(setting, matrix, abundances.species(), fit);
    return new CompositionOutcome(
        List.copyOf(tests),
        power,
        model,
        List.copyOf(nullModels),
        plans.stream().map(ResamplingPlan::description).toList(),
        setting.design().notes(),
        warnings(tests, model, unconverged));
  }

  /**
   * Shows the PIT-trap's data sets for a term, for other programs to fit: the response of each
   * species that was seen, resample by resample.
   */
  public void forEachResample(Term term, Consumer<double[]> viewer) {
    CommunityFit fit = CommunityFit.of(setting, abundances.values());
    new Submodel(setting, 1).fit(List.of(fit));
    List<Term> terms = setting.design().terms();
    for (Term earlier : terms.subList(0, terms.indexOf(term))) {
      new Submodel(setting, setting.basis().rank(earlier.to())).fit(List.of(fit));
    }
    PitTrap source = new PitTrap(setting, fit, plan(term).draws());
    for (int number = 0; number < options.resamples(); number++) {
      source
          .resample(stream(term, number))
          .regressions(0)
          .forEach(one -> viewer.accept(one.response()));
    }
  }

  /** How many times {@link #run} fits a species to a resample. */
  public long refits() {
    long models = plans.stream().mapToLong(plan -> plan.movesTerm() ? 1 : 2).sum();
    return models * options.resamples() * setting.species();
  }

  public Design design() {
    return setting.design();
  }

  private ResamplingPlan plan(Term term) {
    return plans.get(setting.design().terms().indexOf(term));
  }

  private Resampler resampler(Term term, CommunityFit nullFit, Submodel without, Submodel with) {
    ResamplingPlan plan = plan(term);
    if (!plan.movesTerm()) {
      return new ResidualResampling(new PitTrap(setting, nullFit, plan.draws()), without, with);
    }
    Basis basis = setting.basis();
    return new TermPermutation(
        setting,
        nullFit.copy(),
        nullFit.logLikelihoods(),
        basis.rank(term.from()),
        basis.rank(term.to()),
        plan.draws());
  }

  private void resample(
      Term term, Resampler resampler, Exceedances counts, Scheduler scheduler, Progress progress) {
    int rank = setting.basis().rank(term.to());
    int cells = Math.min(MOST_CELLS_PER_TASK, MOST_PRODUCTS_PER_TASK / (rank * rank));
    int regressions = Math.min(REGRESSIONS_PER_TASK, cells / setting.sites());
    int batch = Math.max(1, regressions / setting.species());
    scheduler.forEach(
        (options.resamples() + batch - 1) / batch,
        (task, heartbeat) -> {
          List<Rng> streams =
              IntStream.range(task * batch, Math.min((task + 1) * batch, options.resamples()))
                  .mapToObj(number -> stream(term, number))
                  .toList();
          resampler.resample(streams, counts);
          progress.advance(streams.size());
        });
  }

  private Rng stream(Term term, int resample) {
    return Rng.keyed(options.seed(), term.from(), resample);
  }

  private void fitObserved(Submodel model, CommunityFit fit, Set<String> unconverged) {
    model.fit(List.of(fit));
    for (int j = 0; j < setting.species(); j++) {
      if (!fit.converged(j)) {
        unconverged.add(matrix.speciesNames().get(abundances.species().get(j)));
      }
    }
  }

  private TermTest describe(Term term, double[] statistics, Exceedances counts) {
    List<TermTest.Species> species = new ArrayList<>();
    if (!options.siteEffects()) {
      matrix.speciesNames().forEach(name -> species.add(new TermTest.Species(name, 0, 1)));
      double[] adjusted = counts.speciesP();
      for (int j = 0; j < statistics.length; j++) {
        int place = abundances.species().get(j);
        species.set(
            place, new TermTest.Species(species.get(place).name(), statistics[j], adjusted[j]));
      }
    }
    int columns = setting.basis().rank(term.to()) - setting.basis().rank(term.from());
    int df = columns * setting.parts() * (matrix.species() - (options.siteEffects() ? 1 : 0));
    return new TermTest(
        term.label(), df, counts.statistic(), counts.communityP(), counts.failed(), species);
  }

  private List<String> warnings(List<TermTest> tests, FittedModel model, Set<String> unconverged) {
    List<String> warnings = new ArrayList<>(inputWarnings);
    if (!unconverged.isEmpty()) {
      warnings.add(
          "A fit to the data did not converge, so the statistics may be off, for: "
              + Words.list(unconverged)
              + ".");
    }
    for (TermTest test : tests) {
      if (test.failedResamples() > 0) {
        warnings.add(
            Words.format(
                "A fit did not converge in {} of {} for {}. Each counts as at least as large as"
                    + " the data, which can only raise p.",
                test.failedResamples(),
                Words.count(options.resamples(), "resample"),
                test.term()));
      }
    }
    int extreme = model.extremeValues();
    if (extreme > 0) {
      warnings.add(
          "The fitted model gives "
              + Words.count(extreme, "value")
              + " a tail probability below 1e-10, so the family may not suit these data."
              + " See the residuals in the report that --out writes.");
    }
    return List.copyOf(warnings);
  }
}
