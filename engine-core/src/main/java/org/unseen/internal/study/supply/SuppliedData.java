package org.unseen.internal.study.supply;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Table;

/**
 * One data set as it came.
 *
 * @param table in any layout; null if there is none
 * @param truth its own true values, which override those of {@code [truth]}
 * @param failure why there is no table
 */
public record SuppliedData(@Nullable Table table, Map<String, Double> truth, String failure)
    implements Serializable {
  public static SuppliedData of(Table table, Map<String, Double> truth) {
    return new SuppliedData(table, truth, "");
  }

  /** A failed replicate, which is kept with its reason. */
  public static SuppliedData failed(String reason) {
    return new SuppliedData(null, Map.of(), reason);
  }
}
