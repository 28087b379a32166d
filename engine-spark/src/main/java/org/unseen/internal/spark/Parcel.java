package org.unseen.internal.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.internal.data.Table;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.study.Consignment;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataSupply;

/** All that an executor needs of a study. It reads the study once, and never touches a file. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Opened(Study study, Kernels kernels) {}

  private final String text;
  private final HashMap<String, Table> tables;
  private final @Nullable Catalogue catalogue;
  private final Backend backend;
  private transient @Nullable Opened opened;

  Parcel(Study study, Backend backend) {
    text = study.text();
    tables = new HashMap<>(study.tables());
    DataSupply supply = study.supply();
    catalogue = supply == null ? null : supply.catalogue();
    this.backend = backend;
  }

  /** The records, in order. */
  String[] compute(Consignment task) {
    Opened ready = open();
    return task.compute(ready.study(), ready.kernels());
  }

  private synchronized Opened open() {
    if (opened == null) {
      DataSupply depot = catalogue == null ? null : new Consignment.Depot(catalogue);
      Study study =
          new Study(
              "the study",
              text,
              name -> Objects.requireNonNull(tables.get(name)),
              null,
              root -> depot);
      opened = new Opened(study, Backends.choose(backend, System.err::println));
    }
    return opened;
  }
}
