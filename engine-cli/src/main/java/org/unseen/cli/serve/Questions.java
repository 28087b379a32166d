package org.unseen.cli.serve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.internal.check.Replication;
import org.unseen.internal.check.Residuals;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;

/** What R's generics need of a fit, beyond what a command prints or saves. */
final class Questions {
  private Questions() {}

  static Object answer(Message question, FitResult fit) {
    Kernels kernels = Backends.choose(Backend.AUTO, notice -> {});
    long seed = question.number("seed", 1).longValue();
    String subject = question.text("for", "");
    return switch (subject) {
      case "data" -> columns(fit.problem().data().toTable());
      case "simulate" -> {
        Replication replication = new Replication(fit, kernels);
        int count = question.number("count", 1).intValue();
        yield IntStream.range(0, count)
            .mapToObj(i -> columns(replication.data(i, count, seed).toTable()))
            .toList();
      }
      case "log_likelihood" -> new Replication(fit, kernels).logLikelihoods();
      case "residuals" -> {
        Residuals residuals = Residuals.of(fit, kernels, seed);
        yield Map.of(
            "species", residuals.species(),
            "sites", residuals.sites(),
            "response", residuals.response(),
            "pearson", residuals.pearson(),
            "quantile", residuals.quantile());
      }
      default -> throw new InputException("A fit cannot be asked for '{}'.", subject);
    };
  }

  private static Map<String, Object> columns(Table table) {
    List<List<String>> columns = new ArrayList<>();
    for (int j = 0; j < table.columns(); j++) {
      int column = j;
      columns.add(
          IntStream.range(0, table.rows()).mapToObj(row -> table.cell(row, column)).toList());
    }
    return Map.of("header", table.header(), "columns", columns);
  }
}
