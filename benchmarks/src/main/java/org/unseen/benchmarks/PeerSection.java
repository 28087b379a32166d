package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.unseen.cli.json.Json;

/** {@code unseen compare} on real surveys. */
final class PeerSection implements Section {
  private static final int RUNS = 3;
  private static final int COLD_RUNS = 5;
  private static final int AGREEMENT = 4;

  /**
   * One comparison.
   *
   * @param target the lead over Stan that we aim at
   * @param jags whether JAGS runs too, once
   * @param schedule the options that size the run
   */
  private record Case(RealSurveys.Fit fit, int target, boolean jags, String schedule) {}

  private final String name;
  private final String title;
  private final String introduction;
  private final List<Case> cases;

  private PeerSection(String name, String title, String introduction, Case... cases) {
    this.name = name;
    this.title = title;
    this.introduction = introduction;
    this.cases = List.of(cases);
  }

  static PeerSection singleLevel() {
    return new PeerSection(
        "peers",
        "Against Stan and JAGS",
        """
        [`unseen compare`](peers.md) on [six surveys](#the-surveys), with the default four chains of 1,000 draws after
        1,000 of warm-up (25,000 draws for the hares, which are too quick to time otherwise). A speed is
        the smallest bulk ESS for each second of sampling on one core, in a warm JVM. Stan runs with %d
        seeds and JAGS with one. z is the largest difference from our means, in Monte Carlo standard
        errors. A whole command is `unseen fit` in a new JVM, or the peer's script; both use one core
        for the chains, and Stan's model is already compiled.
        """
            .formatted(RUNS),
        new Case(RealSurveys.MALLARDS, 500, true, ""),
        new Case(RealSurveys.GREAT_TITS, 500, true, ""),
        new Case(RealSurveys.CROSSBILLS, 500, true, ""),
        new Case(RealSurveys.BUTTERFLIES, 200, true, ""),
        new Case(RealSurveys.BIRDS, 200, true, ""),
        new Case(RealSurveys.HARES, 50, true, "--draws 25000"));
  }

  static PeerSection groups() {
    return new PeerSection(
        "group-peers",
        "Random intercepts against Stan",
        """
        Nine years of crossbills, stacked, with an effect for each site. Measured as
        [the other comparisons](#against-stan-and-jags) are. Stan's effects are partly centred, by as
        much as our own posterior advises.
        """,
        new Case(RealSurveys.CROSSBILL_SITES, 15, false, "--chains 2"));
  }

  static PeerSection communities() {
    String brief = "--chains 1 --warmup 500 --draws 1000";
    return new PeerSection(
        "community-peers",
        "Communities against Stan",
        """
        Measured as [the other comparisons](#against-stan-and-jags) are, over the community's means,
        spreads and correlation, and N. Hubbard Brook has one chain of 1,000 draws after 500 of
        warm-up, as Stan is slow there.
        """,
        new Case(RealSurveys.CORRELATED_BUTTERFLIES, 50, false, ""),
        new Case(RealSurveys.WARBLERS, 50, false, brief),
        new Case(RealSurveys.PROBIT_WARBLERS, 50, false, brief));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String method() {
    return introduction + "\n" + versions();
  }

  static String versions() {
    String stan = Processes.output(List.of("Rscript", "-e", "cat(rstan::stan_version())"));
    String jags =
        Processes.output(List.of("jags", "/dev/null")).replaceFirst("(?s).*?JAGS (\\S+).*", "$1");
    return "The peers are Stan " + stan + ", compiled with -O3, and JAGS " + jags + ".";
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> results = new ArrayList<>();
    cases.forEach(each -> results.addAll(measure(each)));
    return results;
  }

  private static List<TableCell> measure(Case each) {
    List<Map<String, Object>> runs = new ArrayList<>();
    for (int seed = 1; seed <= RUNS; seed++) {
      String options =
          each.schedule
              + " --json --backend simd --seed "
              + seed
              + " --with stan"
              + (each.jags && seed == 1 ? ",jags" : "");
      runs.add(Json.readObject(Launcher.output(each.fit.words("compare", options)), "compare"));
    }
    String row = each.fit.name();
    List<TableCell> warm = new ArrayList<>();
    warm.add(
        new TableCell(row, "unseen", field(runs, "unseen", "ess_per_second", Unit.PER_SECOND)));
    warm.add(new TableCell(row, "Stan", field(runs, "stan", "ess_per_second", Unit.PER_SECOND)));
    warm.add(
        new TableCell(row, "Lead over Stan", field(runs, "stan", "ratio", Unit.TIMES))
            .atLeast(each.target));
    double z =
        Arrays.stream(field(runs, "stan", "largest_z", Unit.COUNT).runs()).max().orElseThrow();
    warm.add(new TableCell(row, "z of Stan", new Figure(Unit.COUNT, z)).atMost(AGREEMENT));

    List<String> command = each.fit.words("fit", each.schedule + " --threads 1");
    Figure own = Figure.of(Unit.SECONDS, COLD_RUNS, () -> Launcher.seconds(command));
    Figure stan = field(runs, "stan", "total_seconds", Unit.SECONDS);
    List<TableCell> whole = new ArrayList<>();
    whole.add(new TableCell(row, "unseen", own));
    whole.add(new TableCell(row, "Stan", stan));
    whole.add(new TableCell(row, "Lead over Stan", stan.over(own)));
    if (each.jags) {
      List<Map<String, Object>> first = runs.subList(0, 1);
      warm.add(new TableCell(row, "JAGS", field(first, "jags", "ess_per_second", Unit.PER_SECOND)));
      warm.add(new TableCell(row, "Lead over JAGS", field(first, "jags", "ratio", Unit.TIMES)));
      whole.add(new TableCell(row, "JAGS", field(first, "jags", "total_seconds", Unit.SECONDS)));
    }
    return Stream.concat(
            warm.stream().map(result -> result.in("Effective draws a second")),
            whole.stream().map(result -> result.in("Whole commands")))
        .toList();
  }

  private static Figure field(
      List<Map<String, Object>> runs, String engine, String field, Unit unit) {
    double[] values = new double[runs.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(runs.get(i).get("engines") instanceof Map<?, ?> engines
          && engines.get(engine) instanceof Map<?, ?> fields
          && fields.get(field) instanceof Number value)) {
        throw new IllegalStateException(
            engine + " gave no " + field + ": " + runs.get(i).get("warnings"));
      }
      values[i] = value.doubleValue();
    }
    return new Figure(unit, values);
  }
}
