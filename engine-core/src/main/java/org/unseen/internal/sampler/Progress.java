package org.unseen.internal.sampler;

/** Hears how far a job has come. It is called from many threads. */
public interface Progress {
  /** Ignores everything. */
  Progress NONE =
      new Progress() {
        @Override
        public void begin(String label, long total) {}

        @Override
        public void advance(long steps) {}
      };

  /** Starts a stage of so many steps. */
  void begin(String label, long total);

  void advance(long steps);
}
