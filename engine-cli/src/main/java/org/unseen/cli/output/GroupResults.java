package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.Version;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.ChecksText;
import org.unseen.cli.terminal.FitText;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.data.Fields;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.GroupFits;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.text.Words;

/**
 * The fits of {@code --by}, as one table in text, JSON or CSV.
 *
 * @param by the column whose values are the groups
 */
public record GroupResults(String by, GroupFits<GroupResults.Kept> fits) {
  /** The file in the output folder that holds the table. */
  public static final String TABLE = "groups.csv";

  private static final int LONGEST_FOLDER_NAME = 60;

  /** What remains of one group's fit once its draws are gone. */
  public record Kept(
      String title,
      String source,
      Map<String, List<String>> columns,
      String data,
      List<String> notes,
      TextTable table,
      String goodness,
      List<String> warnings,
      Map<String, Object> json) {
    public static Kept of(FitResult fit, @Nullable Checks checks, Map<String, Object> json) {
      Problem problem = fit.problem();
      Discrepancies discrepancies = checks == null ? null : checks.discrepancies();
      return new Kept(
          problem.model().title(),
          problem.data().source(),
          problem.columns(),
          problem.data().summary(),
          problem.notes(),
          FitText.table(fit),
          discrepancies == null ? "" : ChecksText.goodness(discrepancies),
          fit.warnings(),
          json);
    }
  }

  /** For each group a folder's name, which any file system takes and no other group has. */
  public static Map<String, String> folders(Collection<String> groups) {
    Map<String, String> folders = new LinkedHashMap<>();
    Set<String> used = new HashSet<>();
    for (String group : groups) {
      String plain = "fit-" + group.replaceAll("[^A-Za-z0-9_-]+", "_");
      plain = plain.substring(0, Math.min(plain.length(), LONGEST_FOLDER_NAME));
      String name = plain;
      for (int copy = 2; !used.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = plain + "-" + copy;
      }
      folders.put(group, name);
    }
    return folders;
  }

  public String text() {
    Kept first = fits.results().values().iterator().next();
    StringBuilder text = new StringBuilder(first.title() + ", for each " + by + "\n");
    text.append("Data:    ").append(first.source()).append('\n');
    text.append("         ").append(FitText.columns(first.columns())).append('\n');
    for (String note : merged(Kept::notes)) {
      text.append("         ").append(note).append('\n');
    }
    List<String> header = new ArrayList<>(first.table().header());
    header.set(0, "parameter");
    header.add(0, by);
    TextTable table = new TextTable(2, header);
    StringBuilder checks = new StringBuilder();
    fits.results()
        .forEach(
            (group, kept) -> {
              text.append(Words.format("         {}: {}\n", group, kept.data()));
              for (List<String> row : kept.table().body()) {
                List<String> cells = new ArrayList<>(row);
                cells.add(0, group);
                table.add(cells);
              }
              checks.append(kept.goodness().isEmpty() ? "" : group + ": " + kept.goodness() + "\n");
            });
    return text + "\n" + table + (checks.isEmpty() ? "" : "\n" + checks);
  }

  public Map<String, Object> json() {
    Map<String, Object> groups = new LinkedHashMap<>();
    fits.results().forEach((group, kept) -> groups.put(group, kept.json()));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", ResultJson.FORMAT);
    json.put("version", Version.current());
    json.put("by", by);
    json.put("groups", groups);
    json.put("refused", fits.refusals());
    json.put("warnings", warnings());
    return json;
  }

  /** Every fit's warnings, and why any group has no fit. */
  public List<String> warnings() {
    List<String> warnings = merged(Kept::warnings);
    fits.refusals()
        .forEach(
            (group, why) -> warnings.add(Words.format("{} {} has no fit. {}", by, group, why)));
    return warnings;
  }

  /** Writes a row for each parameter of each group, with the fields of the JSON result. */
  public void write(Path file, Map<String, String> folders) {
    List<String> groups = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Fields> values = new ArrayList<>();
    fits.results()
        .forEach(
            (group, kept) -> {
              Fields parameters = new Fields("the result", kept.json()).object("parameters");
              for (String name : parameters.keys()) {
                groups.add(group);
                names.add(name);
                values.add(parameters.object(name));
              }
            });
    EstimateTable table =
        new EstimateTable(names.size()).text("group", groups::get).text("parameter", names::get);
    for (String field : values.get(0).keys()) {
      table.numbers(field, row -> values.get(row).number(field));
    }
    table.text("folder", row -> folders.getOrDefault(groups.get(row), "")).write(file);
  }

  /** Each sentence once, after the groups that it is about unless that is all of them. */
  private List<String> merged(Function<Kept, List<String>> sentences) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    fits.results()
        .forEach(
            (group, kept) -> {
              for (String sentence : sentences.apply(kept)) {
                groups.computeIfAbsent(sentence, any -> new ArrayList<>()).add(group);
              }
            });
    List<String> merged = new ArrayList<>();
    groups.forEach(
        (sentence, about) ->
            merged.add(
                about.size() == fits.results().size()
                    ? sentence
                    : Words.format("{} {}: {}", by, Words.list(about), sentence)));
    return merged;
  }
}
