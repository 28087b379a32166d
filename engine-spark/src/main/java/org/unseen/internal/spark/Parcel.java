package org.unseen.internal.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.internal.data.Table;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.study.Batch;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.RecordLine;

/** All that an executor needs of a study. It reads the study once, and never touches a file. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Opened(Study study, Kernels kernels) {}

  /** A table's text. */
  private record Sheet(List<String> header, List<List<String>> rows, boolean decimalComma)
      implements Serializable {
    static Sheet of(Table table) {
      return new Sheet(
          table.header(),
          IntStream.range(0, table.rows()).mapToObj(table::row).toList(),
          table.decimalComma());
    }

    Table toTable(String name) {
      Table.Builder table = Table.builder(name, header).decimalComma(decimalComma);
      rows.forEach(table::add);
      return table.build();
    }
  }

  private final String text;
  private final HashMap<String, Sheet> sheets = new HashMap<>();
  private final Backend backend;
  private transient @Nullable Opened opened;

  private Parcel(String text, Backend backend) {
    this.text = text;
    this.backend = backend;
  }

  static Parcel of(Study study, Backend backend) {
    Parcel parcel = new Parcel(study.text(), backend);
    study.tables().forEach((name, table) -> parcel.sheets.put(name, Sheet.of(table)));
    return parcel;
  }

  /** The batch's records, in order. */
  String[] compute(Batch batch) {
    Opened ready = open();
    Scenario scenario = batch.in(ready.study());
    String[] lines = new String[batch.count()];
    Arrays.setAll(
        lines,
        position -> RecordLine.encode(scenario.run(batch.replicate(position), ready.kernels())));
    return lines;
  }

  private synchronized Opened open() {
    if (opened == null) {
      Study study =
          new Study(
              "the study",
              text,
              name -> Objects.requireNonNull(sheets.get(name)).toTable(name),
              null);
      opened = new Opened(study, Backends.choose(backend, System.err::println));
    }
    return opened;
  }
}
