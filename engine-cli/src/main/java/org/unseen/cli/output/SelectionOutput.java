package org.unseen.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.data.Fields;
import org.unseen.internal.text.Numbers;

/** A ranking of fits, for people and as JSON. */
public final class SelectionOutput {
  private SelectionOutput() {}

  public static String text(Selection selection) {
    boolean bayesian = selection.isBayesian();
    List<Criterion> criteria = Criterion.of(bayesian);
    List<String> header = new ArrayList<>(List.of("fit", bayesian ? "parameters" : "df"));
    criteria.forEach(criterion -> header.add(criterion.label()));
    header.addAll(List.of("delta", bayesian ? "se" : "weight"));
    TextTable table = new TextTable(1, header);
    StringBuilder key = new StringBuilder();
    for (Selection.Entry entry : selection.entries()) {
      SavedFit fit = entry.fit();
      List<String> row = new ArrayList<>(List.of(fit.name(), Numbers.fixed(parameters(fit), 1)));
      criteria.forEach(criterion -> row.add(Numbers.fixed(fit.value(criterion), 2)));
      row.add(Numbers.fixed(entry.delta(), 2));
      row.add(bayesian ? Numbers.fixed(entry.error(), 2) : Numbers.fixed(entry.weight(), 3));
      table.add(row);
      key.append(fit.name()).append(": ").append(fit.json().text("title"));
      formulas(fit)
          .forEach((part, formula) -> key.append("; ").append(part).append(' ').append(formula));
      key.append('\n');
    }
    String scale =
        selection.criterion() == Criterion.MARGINAL ? " Delta is twice the shortfall." : "";
    return "Ranked by "
        + selection.criterion().label()
        + ", the best first."
        + scale
        + "\n\n"
        + table
        + "\n"
        + key;
  }

  public static Map<String, Object> json(Selection selection) {
    List<Object> fits = new ArrayList<>();
    for (Selection.Entry entry : selection.entries()) {
      SavedFit fit = entry.fit();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("fit", fit.name());
      fields.put("rank", fits.size() + 1);
      fields.put("title", fit.json().text("title"));
      fields.put("formulas", formulas(fit));
      fields.put("df", parameters(fit));
      for (Criterion criterion : Criterion.values()) {
        fields.put(
            criterion.field(),
            Criterion.of(fit.isBayesian()).contains(criterion) ? fit.value(criterion) : Double.NaN);
      }
      fields.put("delta", entry.delta());
      fields.put("delta_se", entry.error());
      fields.put("weight", entry.weight());
      fits.add(fields);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", ResultJson.FORMAT);
    json.put("criterion", selection.criterion().field());
    json.put("best", selection.entries().get(0).fit().name());
    json.put("fits", fits);
    json.put("warnings", selection.warnings());
    return json;
  }

  private static double parameters(SavedFit fit) {
    return fit.isBayesian()
        ? fit.json().object("checks").object("loo").number("effective_parameters")
        : fit.json().number("df");
  }

  private static Map<String, String> formulas(SavedFit fit) {
    Fields designs = fit.json().object("designs");
    Map<String, String> formulas = new LinkedHashMap<>();
    designs.keys().forEach(part -> formulas.put(part, designs.object(part).text("formula")));
    return formulas;
  }
}
