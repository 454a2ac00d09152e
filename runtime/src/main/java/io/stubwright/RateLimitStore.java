package io.stubwright;

import io.stubwright.internal.auth.MemoryRateLimitStore;
import java.time.Duration;
import java.time.InstantSource;

/**
 * Keeps the token buckets of rate limits. A bucket holds {@code limit} calls and refills evenly
 * over {@code per}. A store is called on many threads at once and may block; if it throws, the call
 * is refused with an internal error.
 */
@FunctionalInterface
public interface RateLimitStore {
  /**
   * The state of a bucket after an attempt.
   *
   * @param admitted whether the call may go on
   * @param remaining how many more would be admitted now
   * @param retryAfter how long until one is admitted; zero if this one was
   * @param reset how long until the bucket is full
   */
  record Decision(boolean admitted, long remaining, Duration retryAfter, Duration reset) {}

  /** Takes one call from the bucket with this key, which starts full. */
  Decision take(String key, int limit, Duration per);

  /** The default: this JVM's memory, for the 100,000 buckets that were used last. */
  static RateLimitStore inMemory() {
    return inMemory(100_000, InstantSource.system());
  }

  /** This JVM's memory, for so many buckets and by this clock. A bucket that is dropped refills. */
  static RateLimitStore inMemory(int maxBuckets, InstantSource clock) {
    return new MemoryRateLimitStore(maxBuckets, clock);
  }
}
