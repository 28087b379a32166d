package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.ResultFolder;
import org.unseen.cli.json.ChecksJson;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.output.FitFiles;
import org.unseen.cli.output.FitFolder;
import org.unseen.cli.output.GroupResults;
import org.unseen.cli.output.PilotStudy;
import org.unseen.cli.terminal.ChecksText;
import org.unseen.cli.terminal.FitText;
import org.unseen.internal.check.Checks;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.GroupFits;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.reading.ReadingOption;
import picocli.CommandLine.Model.CommandSpec;

/** {@code unseen fit}. Its model, data and their options come from {@link ModelArguments}. */
final class FitCommand extends ComputeCommand {
  private @Nullable Path out;
  private boolean check;
  private boolean noCheck;
  private @Nullable Integer replicates;
  private @Nullable Path study;

  @Override
  void attach(CommandSpec own) {
    super.attach(own);
    own.name("fit")
        .usageMessage()
        .description("Fit a richness, occupancy, N-mixture, mark-recapture or survival model.")
        .footer(
            "%nExample:%n  unseen fit nmixture examples/counts.csv --abundance '~ forest' --detection '~ wind'");
    // ModelArguments reads this one. The commands that write programs have no use for it.
    addOption(
        ModelArguments.DERIVE,
        89,
        String[].class,
        "NAME=EXPRESSION",
        "Report a function of the parameters, such as 'psi=plogis(occupancy_Intercept)'. Repeatable.");
    addOption(
        "--out",
        90,
        Path.class,
        "DIR",
        "Save the fit in a folder: a report, draws, and estimates for each site.");
    addSwitch("--check", 91, "Test the goodness of fit, and give WAIC and LOO. --out does so too.");
    addSwitch("--no-check", 92, "Save the fit without checking it.");
    addOption(
        "--replicates",
        93,
        Integer.class,
        "N",
        "Check the fit against N simulated data sets (default: by the size of the data).");
    addOption(
        "--study",
        94,
        Path.class,
        "FILE",
        "Write a study file that takes this fit as the truth, for a power analysis.");
  }

  @Override
  public void run() {
    out = value("--out", Path.class);
    check = isSet("--check");
    noCheck = isSet("--no-check");
    replicates = value("--replicates", Integer.class);
    study = value("--study", Path.class);
    if (noCheck && (check || replicates != null)) {
      throw new InputException("--no-check contradicts --check and --replicates. Leave one out.");
    }
    if (replicates != null) {
      Checks.requireReplicates(replicates);
    }
    String by = find(spec(), ReadingOption.BY.flag()).getValue();
    String group = Caller.current().group();
    if (by == null) {
      fitWhole(ModelArguments.problem(spec()));
    } else if (group != null) {
      FitOptions options = ModelArguments.options(spec());
      Supplier<Dataset> data = groups(options).get(group);
      if (data == null) {
        throw new InputException("The data have no {} called {}.", by, group);
      }
      fitWhole(Problem.of(data.get(), options));
    } else {
      fitGroups(by.strip());
    }
  }

  private void fitWhole(Problem problem) {
    try (Execution execution = execution()) {
      ResultFolder folder = out == null ? null : FitFolder.open(out, ModelArguments.inputs(spec()));
      PilotStudy pilot =
          study == null ? null : new PilotStudy(study, ModelArguments.dataFile(spec()), problem);
      FitResult fit = Caller.current().fit(() -> Fitter.fit(problem, execution));
      if (!json()) {
        terminal().print(FitText.opening(problem) + FitText.results(fit));
      }
      Checks checks = check(fit, execution);
      if (checks != null) {
        fit = fit.withWarnings(checks.warnings());
      }
      if (json()) {
        terminal().printJson(result(fit, checks));
      } else if (checks != null) {
        terminal().print(ChecksText.of(checks));
      }
      terminal().warn(fit.warnings());
      if (folder != null) {
        save(folder, fit, checks, execution);
        terminal().note("Saved in " + out + ". Open report.html there for the whole picture.");
      }
      if (pilot != null) {
        terminal().warn(pilot.write(fit, checks, execution));
        terminal().note("Wrote " + study + ". Run it with 'unseen study'.");
      }
    }
  }

  private Map<String, Supplier<Dataset>> groups(FitOptions options) {
    return Datasets.groups(ModelArguments.table(spec()), ReadingArguments.reading(spec()), options);
  }

  private void fitGroups(String by) {
    if (study != null) {
      throw new InputException("--study takes one fit as the truth, so it does not go with --by.");
    }
    FitOptions options = ModelArguments.options(spec());
    Map<String, Supplier<Dataset>> groups = groups(options);
    Map<String, String> names = GroupResults.folders(groups.keySet());
    List<Path> inputs = ModelArguments.inputs(spec());
    Path top = out;
    if (top != null) {
      inputs.forEach(input -> AtomicFiles.prepare(top.resolve(GroupResults.TABLE), input));
    }
    GroupFits.Keeper<GroupResults.Kept> keeper =
        (group, fit, serial) -> {
          Checks checks = check(fit, serial);
          FitResult checked = checks == null ? fit : fit.withWarnings(checks.warnings());
          if (top != null) {
            save(FitFolder.open(top.resolve(names.get(group)), inputs), checked, checks, serial);
          }
          return GroupResults.Kept.of(checked, checks, result(checked, checks));
        };
    GroupResults results;
    try (Execution execution = execution()) {
      results = new GroupResults(by, GroupFits.of(groups, options, execution, keeper));
    }
    if (json()) {
      terminal().printJson(results.json());
    } else {
      terminal().print(results.text());
    }
    terminal().warn(results.warnings());
    if (top != null) {
      results.write(top.resolve(GroupResults.TABLE), names);
      terminal()
          .note("Saved in " + top + ": " + GroupResults.TABLE + ", and a folder for each fit.");
    }
  }

  private void save(
      ResultFolder folder, FitResult fit, @Nullable Checks checks, Execution execution) {
    FitFiles files =
        new FitFiles(
            fit,
            checks == null ? Checks.NONE : checks,
            result(fit, checks),
            CommandText.reproducing(spec(), fit.problem().options().seed()));
    folder.replace(stage -> files.write(stage, execution));
  }

  /** Unasked, a saved fit is checked as far as that is cheap. */
  private @Nullable Checks check(FitResult fit, Execution execution) {
    if (replicates != null) {
      return Checks.of(fit, replicates, execution);
    }
    if (check || (out != null && !noCheck)) {
      return Checks.of(
          fit, check || Checks.isCheap(fit) ? Checks.usualReplicates(fit) : 0, execution);
    }
    return null;
  }

  private static Map<String, Object> result(FitResult fit, @Nullable Checks checks) {
    Map<String, Object> json = ResultJson.of(fit);
    if (checks != null) {
      json.put("checks", ChecksJson.of(checks));
    }
    return json;
  }
}
