package org.unseen.cli.serve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.caller.Caller;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.supply.DataSupply;

/** One command, with what R says of it. docs/architecture.md lists the fields. */
final class Request extends Caller {
  private final Message message;
  private final RecentFits recent;
  private final Orders orders;
  private final Scheduler everyCore;
  private @Nullable FitResult fit;

  Request(Message message, RecentFits recent, Orders orders, Scheduler everyCore) {
    this.everyCore = everyCore;
    this.orders = orders;
    this.message = message;
    this.recent = recent;
  }

  /** The fit that the command made or found. */
  FitResult result() {
    return Objects.requireNonNull(fit);
  }

  boolean hasResult() {
    return fit != null;
  }

  @Override
  public @Nullable Table table(Path file) {
    Message tables = message.part("tables");
    String key = String.valueOf(file.getFileName());
    return tables.has(key) ? table(tables.part(key)) : null;
  }

  /**
   * A column is a list of texts, or the place of one among the packed numbers. Rows are numbered
   * from 1, as a data frame's are.
   */
  static Table table(Message table) {
    List<String> header = table.texts("header").stream().map(String::strip).toList();
    Table.Builder builder = Table.builder(table.text("name", "data"), header);
    List<?> columns = table.list("columns");
    PackedNumbers numbers = new PackedNumbers(table.text("numbers", ""));
    int rows =
        columns.get(0) instanceof List<?> first ? first.size() : table.number("rows", 0).intValue();
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      cells.clear();
      for (Object column : columns) {
        cells.add(
            column instanceof Long place
                ? numbers.cell(place.intValue() * rows + row)
                : ((String) ((List<?>) column).get(row)).strip());
      }
      builder.add(row + 1, cells);
    }
    return builder.build();
  }

  @Override
  public String name(Path file) {
    Message names = message.part("names");
    for (String path : names.keys()) {
      if (Path.of(path).equals(file)) {
        return names.text(path, path);
      }
    }
    return file.toString();
  }

  @Override
  public boolean typesCommands() {
    return false;
  }

  @Override
  public String call(String commandLine) {
    return message.text("call", commandLine);
  }

  @Override
  public @Nullable String group() {
    return message.has("group") ? message.text("group", "") : null;
  }

  @Override
  public FitResult fit(Supplier<FitResult> fitting) {
    fit = message.has("fit") ? recent.get(message.text("fit", ""), fitting) : fitting.get();
    return fit;
  }

  /** Starting threads would be a large part of a small fit. */
  @Override
  public Scheduler scheduler(int threads) {
    return threads == everyCore.threads() ? everyCore.borrow() : super.scheduler(threads);
  }

  @Override
  public @Nullable DataSupply supply() {
    return message.has("generator")
        ? new GeneratedData(message.text("generator", ""), orders)
        : null;
  }

  @Override
  public boolean wantsReport() {
    return !message.flag("no_report");
  }
}
