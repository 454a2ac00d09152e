package io.stubwright.internal.access;

import io.stubwright.Dependency;

/** How the value of a {@link Dependency} is made and ended, and how long it lives. */
public record Recipe<T>(
    Lifetime lifetime,
    Dependency.Provider<? extends T> provider,
    Dependency.Closer<? super T> closer) {
  /** From the shortest to the longest. */
  public enum Lifetime {
    CALL,
    BATCH,
    SESSION
  }
}
