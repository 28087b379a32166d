package org.unseen.internal.sampler;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a workspace that is done with to whoever asks first, and new ones to the rest. */
public final class HandedOn<T> implements Supplier<T> {
  private final AtomicReference<@Nullable T> used;
  private final Supplier<? extends T> maker;

  public HandedOn(T used, Supplier<? extends T> maker) {
    this.used = new AtomicReference<>(used);
    this.maker = maker;
  }

  @Override
  public T get() {
    T first = used.getAndSet(null);
    return first == null ? maker.get() : first;
  }
}
