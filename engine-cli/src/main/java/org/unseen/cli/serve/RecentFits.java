package org.unseen.cli.serve;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.fit.FitResult;

/**
 * The last few fits, whose checks or report may yet be asked for. One that is forgotten is made
 * again, with the same bits.
 */
final class RecentFits {
  private static final int MOST = 16;

  private final Map<String, SoftReference<FitResult>> fits = new LinkedHashMap<>();

  FitResult get(String key, Supplier<FitResult> fitting) {
    FitResult kept = take(key);
    FitResult fit = kept == null ? fitting.get() : kept;
    keep(key, fit);
    return fit;
  }

  private synchronized @Nullable FitResult take(String key) {
    SoftReference<FitResult> kept = fits.remove(key);
    return kept == null ? null : kept.get();
  }

  private synchronized void keep(String key, FitResult fit) {
    fits.put(key, new SoftReference<>(fit));
    if (fits.size() > MOST) {
      fits.remove(fits.keySet().iterator().next());
    }
  }
}
