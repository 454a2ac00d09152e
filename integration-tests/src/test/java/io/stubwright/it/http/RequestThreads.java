package io.stubwright.it.http;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the platform threads that are inside the serving of a request. */
public final class RequestThreads {
  private static final String SERVING =
      "io\\.stubwright\\.(servlet|http\\.internal\\.rules|internal\\.(server|stream))\\..*"
          + "|io\\.stubwright\\.http\\.internal\\.server\\.(RequestExecutor|Hosted).*";

  private final Set<Thread> ofOtherTests = serving();

  /** Those that were not serving when this was made. */
  public long count() {
    return serving().stream().filter(thread -> !ofOtherTests.contains(thread)).count();
  }

  private static Set<Thread> serving() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(
            thread ->
                Arrays.stream(thread.getValue())
                    .anyMatch(frame -> frame.getClassName().matches(SERVING)))
        .map(thread -> thread.getKey())
        .collect(Collectors.toSet());
  }
}
