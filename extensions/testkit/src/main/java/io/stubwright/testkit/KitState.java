package io.stubwright.testkit;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a kit and its copies share: the endpoint, its overrides, and the test that is running. */
final class KitState {
  private final Supplier<RpcEndpoint> source;
  private final List<Consumer<RpcEndpoint.Builder>> lastingOverrides = new ArrayList<>();
  private final List<Consumer<RpcEndpoint.Builder>> testOverrides = new ArrayList<>();

  /** Each test has a new one. Calls look it up, because a mounted endpoint outlives a test. */
  private volatile OutcomeLog outcomes = new OutcomeLog();

  private @Nullable RpcEndpoint original;
  private @Nullable WatchedEndpoint watched;
  private @Nullable String testId;
  private boolean endpointHandedOut;
  private boolean registered;

  KitState(Supplier<RpcEndpoint> source) {
    this.source = source;
  }

  synchronized void markRegistered() {
    registered = true;
  }

  synchronized void begin(String id) {
    if (testId != null) {
      throw new IllegalStateException(
          "This RpcTestKit is in use by another test. Parallel tests need a kit each: keep it in"
              + " an instance field, with one test instance for each method.");
    }
    registered = true;
    testId = id;
  }

  /** Ends the test and returns its outcomes, or null if the kit was not started for this test. */
  @Nullable OutcomeLog end(String id) throws InterruptedException {
    WatchedEndpoint used;
    synchronized (this) {
      if (!id.equals(testId)) {
        return null;
      }
      used = watched;
    }
    OutcomeLog finished = outcomes;
    try {
      // Outside the lock, since the calls that are awaited may themselves use the kit.
      if (used != null) {
        used.disconnect();
      }
      finished.awaitOpenWork();
    } finally {
      reset();
    }
    return finished;
  }

  synchronized void override(Consumer<RpcEndpoint.Builder> override) {
    if (endpointHandedOut) {
      throw new IllegalStateException(
          "Call override(...) before endpoint() and connect(...): what they returned would keep"
              + " the old provider.");
    }
    (testId == null ? lastingOverrides : testOverrides).add(override);
    closeWatched();
  }

  synchronized RpcEndpoint handOutEndpoint() {
    endpointHandedOut = true;
    return watched().endpoint;
  }

  synchronized RpcTransport session(ClientIdentity identity) {
    checkRegistered();
    return watched().session(identity);
  }

  RpcChannel connect(ClientIdentity identity, RpcEndpoint callbacks) {
    WatchedEndpoint current;
    synchronized (this) {
      checkRegistered();
      endpointHandedOut = true;
      current = watched();
    }
    return current.connect(identity, callbacks);
  }

  List<RpcTestKit.ErrorResponse> errors() {
    return outcomes.errors();
  }

  private void checkRegistered() {
    if (!registered) {
      throw new IllegalStateException(
          "This RpcTestKit would check nothing, because JUnit has not started it. Put it in a field"
              + " with @RegisterExtension, and call from a test or a @BeforeEach method.");
    }
  }

  private WatchedEndpoint watched() {
    if (original == null) {
      original = source.get();
    }
    if (watched == null) {
      RpcEndpoint.Builder builder = original.toBuilder().observer(call -> outcomes.observe(call));
      lastingOverrides.forEach(override -> override.accept(builder));
      testOverrides.forEach(override -> override.accept(builder));
      watched = new WatchedEndpoint(builder, () -> outcomes);
    }
    return watched;
  }

  private synchronized void reset() {
    testId = null;
    original = null;
    endpointHandedOut = false;
    testOverrides.clear();
    outcomes = new OutcomeLog();
    closeWatched();
  }

  private void closeWatched() {
    if (watched != null) {
      watched.close();
      watched = null;
    }
  }
}
