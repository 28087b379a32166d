package org.unseen.internal.study.supply;

/** Data sets made outside the engine, in files or by another program. Shared by all threads. */
public interface DataSupply {
  /** What there is. It is the same at each call. */
  Catalogue catalogue();

  /**
   * One replicate's data set. This may wait for it. Whatever is thrown stops the study, so a data
   * set that is merely bad comes as {@link SuppliedData#failed}.
   */
  SuppliedData get(DataRequest request);

  /**
   * The most replicates of each scenario, from the first, that may be asked for to check the study
   * before any work. Usually one is enough. They are asked for again in their turn.
   */
  default int trials() {
    return 200;
  }

  /** Hears which data sets are about to be asked for, nearly in that order, to work ahead. */
  default void expect(Iterable<DataRequest> coming) {}

  /** What the user calls a replicate of one of the catalogue's groups. */
  default String label(int group, int replicate) {
    return Integer.toString(replicate);
  }
}
