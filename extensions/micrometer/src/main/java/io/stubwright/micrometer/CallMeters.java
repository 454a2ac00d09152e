package io.stubwright.micrometer;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The rate, latency and errors of one side's calls. Thread-safe. */
final class CallMeters {
  private final MeterRegistry registry;
  private final String prefix;
  private final Tags tags;

  /** Cached, because finding a meter in the registry costs more than a small call does. */
  private final Map<String, Timer> successes = new ConcurrentHashMap<>();

  private final Map<String, Timer> failures = new ConcurrentHashMap<>();

  CallMeters(MeterRegistry registry, String prefix, Tags tags) {
    this.registry = registry;
    this.prefix = prefix;
    this.tags = tags;
  }

  /** Records a call, which succeeded if {@code code} is null. */
  void record(String method, Duration duration, @Nullable String code) {
    if (code == null) {
      successes.computeIfAbsent(method, name -> timer(name, "success")).record(duration);
      return;
    }
    failures.computeIfAbsent(method, name -> timer(name, "error")).record(duration);
    Counter.builder(prefix + ".errors")
        .description("Calls that ended in an error")
        .tags(tags.and(CallTags.METHOD, method, "code", code))
        .register(registry)
        .increment();
  }

  private Timer timer(String method, String outcome) {
    return Timer.builder(prefix + ".calls")
        .description("Calls, from their start to their end")
        .tags(tags.and(CallTags.METHOD, method, "outcome", outcome))
        .publishPercentiles(0.5, 0.95, 0.99)
        .register(registry);
  }
}
