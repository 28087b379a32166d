package org.unseen.internal.study;

import org.unseen.Backend;

/** A service that runs replicates on other machines. The module engine-spark provides it. */
public interface Cluster {
  /** Workers that hold a connection. */
  interface Connection extends Workers, AutoCloseable {
    @Override
    void close();
  }

  /** Connects to a master, such as {@code spark://host:7077}. */
  Connection connect(String master, Backend backend);
}
