package org.unseen.cli.composition;

import java.util.List;
import java.util.Map;
import org.unseen.TermTest;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.text.Numbers;

/** A composition test as people read it in a terminal. */
public final class CompositionText {
  private static final int MOST_SPECIES = 12;
  private static final String MARGIN = " ".repeat(9);

  private CompositionText() {}

  public static String of(CompositionRun run) {
    StringBuilder text = new StringBuilder(CompositionRun.TITLE).append('\n');
    for (Map.Entry<String, String> fact : run.facts().entrySet()) {
      String label = fact.getKey() + ":";
      text.append(label)
          .append(MARGIN.substring(label.length()))
          .append(fact.getValue())
          .append('\n');
    }
    text.append(MARGIN).append(run.backend()).append(" back end, ");
    text.append(Numbers.rounded(run.seconds(), 2)).append(" s\n");
    for (String method : run.methods()) {
      text.append(MARGIN).append(method).append('\n');
    }
    for (String note : run.notes()) {
      text.append(MARGIN).append(note).append('\n');
    }
    text.append('\n').append(table(CompositionRun.TERM_HEADER, run.termRows()));
    for (TermTest term : run.outcome().terms()) {
      List<List<String>> rows = run.speciesRows(term);
      if (!rows.isEmpty()) {
        text.append("\nSpecies, for ").append(term.term());
        if (rows.size() > MOST_SPECIES) {
          text.append(" (the first ")
              .append(MOST_SPECIES)
              .append(" of ")
              .append(rows.size())
              .append(')');
          rows = rows.subList(0, MOST_SPECIES);
        }
        text.append('\n').append(table(CompositionRun.SPECIES_HEADER, rows));
      }
    }
    return text.append("\nEach term is tested against those above it.")
        .append(" --json and --out give every species, with its coefficients.\n")
        .toString();
  }

  private static TextTable table(List<String> header, List<List<String>> rows) {
    TextTable table = new TextTable(1, header);
    rows.forEach(table::add);
    return table;
  }
}
