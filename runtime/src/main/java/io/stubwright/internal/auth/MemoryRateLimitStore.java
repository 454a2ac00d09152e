package io.stubwright.internal.auth;

import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import io.stubwright.RateLimitStore;
import io.stubwright.internal.util.Options;
import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Bucket4j buckets, of which the one used longest ago makes way for a new one. */
public final class MemoryRateLimitStore implements RateLimitStore, TimeMeter {
  private record Key(String name, int limit, Duration per) {}

  private final int maxBuckets;
  private final InstantSource clock;
  private final Map<Key, Bucket> buckets = new LinkedHashMap<>(16, 0.75f, true);

  public MemoryRateLimitStore(int maxBuckets, InstantSource clock) {
    this.maxBuckets = Options.positive("maxBuckets", maxBuckets);
    this.clock = clock;
  }

  @Override
  public Decision take(String key, int limit, Duration per) {
    ConsumptionProbe probe = bucket(new Key(key, limit, per)).tryConsumeAndReturnRemaining(1);
    return new Decision(
        probe.isConsumed(),
        probe.getRemainingTokens(),
        Duration.ofNanos(probe.getNanosToWaitForRefill()),
        Duration.ofNanos(probe.getNanosToWaitForReset()));
  }

  private synchronized Bucket bucket(Key key) {
    Bucket bucket = buckets.get(key);
    if (bucket == null) {
      if (buckets.size() == maxBuckets) {
        buckets.remove(buckets.keySet().iterator().next());
      }
      bucket =
          Bucket.builder()
              .addLimit(limit -> limit.capacity(key.limit()).refillGreedy(key.limit(), key.per()))
              .withCustomTimePrecision(this)
              .build();
      buckets.put(key, bucket);
    }
    return bucket;
  }

  @Override
  public long currentTimeNanos() {
    return TimeUnit.MILLISECONDS.toNanos(clock.millis());
  }

  @Override
  public boolean isWallClockBased() {
    return true;
  }
}
