package org.unseen.internal.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unseen.internal.data.Table;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.RecordLine;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataRequest;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.study.supply.SuppliedData;

/**
 * A batch with all that a worker elsewhere needs beside the study: its data sets, if they are not
 * simulated.
 *
 * @param data in the order of the batch; empty if they are simulated
 */
public record Consignment(Batch batch, List<SuppliedData> data) implements Serializable {
  /**
   * Takes replicates from the start of a batch, at least one, until their data fill so many cells.
   */
  public static Consignment of(Study study, Batch batch, long cells) {
    DataSupply supply = study.supply();
    if (supply == null) {
      return new Consignment(batch, List.of());
    }
    List<SuppliedData> data = new ArrayList<>();
    for (long filled = 0; data.size() < batch.count() && (data.isEmpty() || filled < cells); ) {
      SuppliedData next = supply.get(batch.in(study).request(batch.replicate(data.size())));
      Table table = next.table();
      filled += table == null ? 0 : (long) table.rows() * table.columns();
      data.add(next);
    }
    return new Consignment(batch.slice(0, data.size()), data);
  }

  /** A worker's stand-in for the supply, which has only what consignments bring. */
  public static final class Depot implements DataSupply {
    private final Catalogue catalogue;
    private final ThreadLocal<SuppliedData> current = new ThreadLocal<>();

    public Depot(Catalogue catalogue) {
      this.catalogue = catalogue;
    }

    @Override
    public Catalogue catalogue() {
      return catalogue;
    }

    @Override
    public SuppliedData get(DataRequest request) {
      return Objects.requireNonNull(current.get());
    }

    /** The study was checked before it was sent. */
    @Override
    public int trials() {
      return 0;
    }
  }

  /** The batch's records, in order, from a study whose supply is a {@link Depot} if it has one. */
  public String[] compute(Study study, Kernels kernels) {
    String[] lines = new String[batch.count()];
    for (int position = 0; position < lines.length; position++) {
      if (study.supply() instanceof Depot depot) {
        depot.current.set(data.get(position));
      }
      lines[position] = RecordLine.encode(batch.in(study).run(batch.replicate(position), kernels));
    }
    return lines;
  }
}
