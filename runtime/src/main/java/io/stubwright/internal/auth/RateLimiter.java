package io.stubwright.internal.auth;

import io.stubwright.RateLimitStore;
import io.stubwright.spi.MethodSpec;
import org.jspecify.annotations.Nullable;

/** Counts calls by caller and method. Thread-safe. */
public final class RateLimiter {
  /** The default store is made at the first use, so that other endpoints never load its library. */
  private volatile @Nullable RateLimitStore store;

  public RateLimiter(@Nullable RateLimitStore store) {
    this.store = store;
  }

  /**
   * Counts one call. May block.
   *
   * @param method empty for the limit on all methods together
   */
  public RateLimitStore.Decision take(Identity caller, String method, MethodSpec.RateLimit limit) {
    String key = method.length() + ":" + method + ":" + caller.rateLimitKey();
    return store().take(key, limit.limit(), limit.per());
  }

  private RateLimitStore store() {
    RateLimitStore known = store;
    if (known != null) {
      return known;
    }
    synchronized (this) {
      known = store == null ? RateLimitStore.inMemory() : store;
      store = known;
      return known;
    }
  }
}
