package org.unseen.benchmarks;

import static org.unseen.benchmarks.Departure.CLUMPED;
import static org.unseen.benchmarks.Departure.EMPTY;
import static org.unseen.benchmarks.Departure.FALLING;
import static org.unseen.benchmarks.Departure.NONE;
import static org.unseen.benchmarks.Departure.STICKY;
import static org.unseen.benchmarks.Departure.UNEVEN;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.unseen.Backend;
import org.unseen.GoodnessOfFit;
import org.unseen.internal.check.Checks;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;

/** How often each model's check of fit rejects a true model, and how often a false one. */
final class CheckPowerSection implements Section {
  private static final int FOR_SIZE = 200;
  private static final int FOR_POWER = 40;
  private static final int DRAWS = 200;
  private static final double LEVEL = 0.05;
  private static final int SPECIES = 15;
  private static final double POISSON = Double.POSITIVE_INFINITY;
  private static final List<String> BOTH = List.of("mle", "collapsed");
  private static final List<String> BAYESIAN = List.of("collapsed");

  /** A model, with the methods that fit it, its data, and the ways in which they may break it. */
  record Trial(
      String title,
      FitOptions options,
      List<String> methods,
      BiFunction<Departure, Rng, Dataset> data,
      List<Departure> departures) {}

  @Override
  public String name() {
    return "checks";
  }

  @Override
  public String title() {
    return "Size and power";
  }

  @Override
  public String page() {
    return "docs/checking.md";
  }

  @Override
  public String method() {
    return """
    The percentage of simulated data sets that the check rejects, with p ≤ 0.05. Under the true model
    it should be 5 or less. That column rests on %d data sets, for a standard error of 1.5 points, and
    the others on %d, for one of at most 8. Each check has up to 199 replicates, and each posterior one
    chain of %d draws. A fit that cannot be checked counts as not rejected.

    | Column | The data differ from the model in that |
    |---|---|
    | Uneven | the logit of detection varies between sites or animals, with a standard deviation of 1.25 |
    | Falling | it falls by 1.5 from the first visit to the last, as from 0.59 to 0.24 |
    | Sticky | it is 1.5 higher on the visit after a detection; for closed captures, on all later occasions |
    | Clumped | log abundance, or all species' logits of occupancy, vary between sites with a standard deviation of 0.7 |
    | Empty | a quarter of the sites have no animals, or a quarter of marked animals leave at once |

    A size is sites or animals × visits. Occupancy is 0.5, mean abundance 4, and detection 0.4, but 0.1
    with 30 visits and 0.3 for closed captures. Survival is 0.75. Species' logits vary about these with a standard deviation of
    0.7. "Covariates" adds a slope of 0.5 by site and one of 1 by visit, and misses 15%% of visits. The
    negative binomial has a size of 2, and zero inflation empties 30%% of sites. The true Mt is Falling,
    the true Mb Sticky and the true Mh Uneven. In the dynamic model a quarter of sites change state each season.
    With three levels, half of the samples hold the species, and Clumped varies the logit of that by 1.25.
    Routes and site effects are random intercepts, with a standard deviation of 1 in occupancy and 0.5 in abundance.

    Power is low where the model can absorb the fault, as the negative binomial absorbs extra variation of any kind. It is low too
    where the data cannot show it: a species matrix does not record which visits had the detections. Sites that differ in
    occupancy show only over many seasons or samples.
    """
        .formatted(FOR_SIZE, FOR_POWER, DRAWS);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> cells = new ArrayList<>();
    try (Execution execution =
        Execution.serial(Backends.choose(Backend.SIMD, System.err::println))) {
      for (Trial trial : trials()) {
        for (String method : trial.methods()) {
          cells.add(cell(trial, method, NONE, execution));
          for (Departure departure : trial.departures()) {
            cells.add(cell(trial, method, departure, execution));
          }
        }
      }
    }
    return cells;
  }

  static TableCell cell(Trial trial, String method, Departure departure, Execution execution) {
    FitOptions options = trial.options().with(Option.METHOD, method);
    if (options.method().isBayesian()) {
      options = options.with(Option.CHAINS, 1).with(Option.WARMUP, DRAWS).with(Option.DRAWS, DRAWS);
    }
    int sets = departure == NONE ? FOR_SIZE : FOR_POWER;
    int rejected = 0;
    for (int set = 0; set < sets; set++) {
      Dataset data = trial.data().apply(departure, Rng.keyed(trial.title().hashCode(), set));
      Problem problem = Problem.of(data, options.with(Option.SEED, set));
      GoodnessOfFit goodness = Checks.quickGoodness(Fitter.fit(problem, execution), execution);
      rejected += goodness != null && goodness.p() <= LEVEL ? 1 : 0;
    }
    return new TableCell(
        trial.title() + ", `" + method + "`",
        departure.title,
        new Figure(Unit.COUNT, 100.0 * rejected / sets));
  }

  static List<Trial> trials() {
    return Stream.of(ofDetections(), ofCounts(), ofCaptures()).flatMap(List::stream).toList();
  }

  private static List<Trial> ofDetections() {
    FitOptions occupancy = FitOptions.of(ModelKind.OCCUPANCY);
    FitOptions messy = occupancy.with(Part.OCCUPANCY, "~ x").with(Part.DETECTION, "~ w");
    FitOptions dynamic = occupancy.with(Part.EXTINCTION, "~ 1");
    FitOptions richness = FitOptions.of(ModelKind.RICHNESS);
    FaultySurvey plain = new FaultySurvey(100, 4, 0.4, false);
    FaultySurvey small = new FaultySurvey(40, 4, 0.4, false);
    return List.of(
        detections("Occupancy, 200 × 4", occupancy, 1, new FaultySurvey(200, 4, 0.4, false)),
        detections("Occupancy, 200 × 5, covariates", messy, 1, new FaultySurvey(200, 5, 0.4, true)),
        detections("Occupancy, 60 × 30", occupancy, 1, new FaultySurvey(60, 30, 0.1, false)),
        new Trial(
            "Occupancy, 200 × 4, 40 routes",
            occupancy.with(Part.OCCUPANCY, "~ (1 | route)"),
            BOTH,
            (departure, rng) ->
                new FaultySurvey(200, 4, 0.4, false, 5).detections(1, departure, rng),
            List.of(UNEVEN, FALLING, STICKY)),
        seasons("Stacked occupancy, 60 × 3, 6 seasons", occupancy, 60, 6, 0),
        new Trial(
            "The same with site effects",
            occupancy.with(Part.OCCUPANCY, "~ (1 | site)"),
            BOTH,
            (departure, rng) ->
                new FaultySurvey(60, 3, 0.4, false, 1).seasons(6, 0, departure, rng),
            List.of(UNEVEN, FALLING, STICKY)),
        seasons("Dynamic occupancy, 60 × 3, 6 seasons", dynamic, 60, 6, 0.5),
        seasons("Dynamic occupancy, 200 × 3, 10 seasons", dynamic, 200, 10, 0.5),
        samples("Three levels, 100 × 4, 4 samples", plain, 4),
        samples("Three levels, 100 × 2, 8 samples", new FaultySurvey(100, 2, 0.4, false), 8),
        new Trial(
            "Interactions, 2 species, 100 × 4",
            occupancy.with(Option.INTERACTIONS, "true"),
            BOTH,
            (departure, rng) -> plain.detections(2, departure, rng),
            List.of(UNEVEN, FALLING, STICKY)),
        detections(
            "Community, 15 species, 40 × 4, covariates",
            messy,
            SPECIES,
            new FaultySurvey(40, 4, 0.4, true)),
        detections("Richness, 15 species, 40 × 4", richness, SPECIES, small),
        new Trial(
            "Richness, the same as a matrix",
            richness.with(Option.VISITS, small.visits()),
            BAYESIAN,
            (departure, rng) -> small.totals(SPECIES, departure, rng),
            List.of(UNEVEN, FALLING, STICKY, CLUMPED)));
  }

  private static List<Trial> ofCounts() {
    FitOptions counts = FitOptions.of(ModelKind.NMIXTURE);
    FaultySurvey small = new FaultySurvey(40, 4, 0.4, false);
    return List.of(
        new Trial(
            "N-mixture, 60 × 4, covariates",
            counts.with(Part.ABUNDANCE, "~ x").with(Part.DETECTION, "~ w"),
            BOTH,
            (departure, rng) ->
                new FaultySurvey(60, 4, 0.4, true).counts(POISSON, 1, departure, rng),
            List.of(UNEVEN, FALLING, STICKY, CLUMPED, EMPTY)),
        new Trial(
            "N-mixture, 100 × 4, 20 routes",
            counts.with(Part.ABUNDANCE, "~ (1 | route)"),
            BOTH,
            (departure, rng) ->
                new FaultySurvey(100, 4, 0.4, false, 5).counts(POISSON, 1, departure, rng),
            List.of(UNEVEN, FALLING, STICKY, CLUMPED, EMPTY)),
        new Trial(
            "Negative binomial, 40 × 4",
            counts.with(Option.MIXTURE, "negbin"),
            BOTH,
            (departure, rng) -> small.counts(2, 1, departure, rng),
            List.of(UNEVEN, FALLING, STICKY, EMPTY)),
        new Trial(
            "Zero-inflated, 40 × 4",
            counts.with(Part.OCCUPANCY, "~ 1"),
            BOTH,
            (departure, rng) -> small.counts(POISSON, 0.7, departure, rng),
            List.of(UNEVEN, FALLING, STICKY, CLUMPED)));
  }

  private static List<Trial> ofCaptures() {
    return List.of(
        captures("M0", NONE),
        captures("Mt", FALLING),
        captures("Mb", STICKY),
        captures("Mh", UNEVEN),
        new Trial(
            "Huggins, 150 × 6, covariates",
            FitOptions.of(ModelKind.CAPTURE).with(Part.DETECTION, "~ x"),
            BOTH,
            (departure, rng) -> new FaultySurvey(150, 6, 0.3, true).captures(NONE, departure, rng),
            List.of(UNEVEN, FALLING, STICKY)),
        new Trial(
            "Survival, 500 × 6",
            FitOptions.of(ModelKind.SURVIVAL),
            BOTH,
            (departure, rng) -> new FaultySurvey(500, 6, 0.4, false).releases(departure, rng),
            List.of(UNEVEN, FALLING, STICKY, EMPTY)));
  }

  private static Trial detections(
      String title, FitOptions options, int species, FaultySurvey survey) {
    return new Trial(
        title,
        options,
        species > 1 ? BAYESIAN : BOTH,
        (departure, rng) -> survey.detections(species, departure, rng),
        species > 1 ? List.of(UNEVEN, FALLING, STICKY, CLUMPED) : List.of(UNEVEN, FALLING, STICKY));
  }

  private static Trial seasons(
      String title, FitOptions options, int sites, int seasons, double memory) {
    FaultySurvey survey = new FaultySurvey(sites, 3, 0.4, false);
    return new Trial(
        title,
        options,
        BOTH,
        (departure, rng) -> survey.seasons(seasons, memory, departure, rng),
        List.of(UNEVEN, FALLING, STICKY, CLUMPED));
  }

  private static Trial samples(String title, FaultySurvey survey, int samples) {
    return new Trial(
        title,
        FitOptions.of(ModelKind.OCCUPANCY),
        BOTH,
        (departure, rng) -> survey.samples(samples, departure, rng),
        List.of(UNEVEN, FALLING, STICKY, CLUMPED));
  }

  private static Trial captures(String model, Departure own) {
    FaultySurvey population = new FaultySurvey(150, 6, 0.3, false);
    return new Trial(
        model + ", 150 × 6",
        FitOptions.of(ModelKind.CAPTURE).with(Option.MODEL, model),
        BOTH,
        (departure, rng) -> population.captures(own, departure, rng),
        List.of(UNEVEN, FALLING, STICKY).stream().filter(other -> other != own).toList());
  }
}
