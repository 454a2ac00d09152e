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
final class Bench {
  private final Supplier<RpcEndpoint> source;
  private final List<Consumer<RpcEndpoint.Builder>> lastingOverrides = new ArrayList<>();
  private final List<Consumer<RpcEndpoint.Builder>> testOverrides = new ArrayList<>();

  /** Read for each call, since an endpoint that was mounted on a server outlives a test. */
  private volatile Ledger ledger = new Ledger();

  private @Nullable RpcEndpoint original;
  private @Nullable Sessions sessions;
  private @Nullable String test;
  private boolean lent;
  private boolean registered;

  Bench(Supplier<RpcEndpoint> source) {
    this.source = source;
  }

  synchronized void markRegistered() {
    registered = true;
  }

  synchronized void begin(String id) {
    if (test != null) {
      throw new IllegalStateException(
          "This RpcTestKit is in use by another test. Parallel tests need a kit each: keep it in"
              + " an instance field, with one test instance for each method.");
    }
    registered = true;
    test = id;
  }

  /** Returns what happened in the test; null if it never had the kit. */
  @Nullable Ledger end(String id) throws InterruptedException {
    Sessions used;
    synchronized (this) {
      if (!id.equals(test)) {
        return null;
      }
      used = sessions;
    }
    Ledger finished = ledger;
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
    if (lent) {
      throw new IllegalStateException(
          "Call override(...) before endpoint() and connect(...): what they returned would keep"
              + " the old provider.");
    }
    (test == null ? lastingOverrides : testOverrides).add(override);
    closeSessions();
  }

  synchronized RpcEndpoint lend() {
    lent = true;
    return sessions().endpoint;
  }

  synchronized RpcTransport session(Visitor visitor) {
    checkRegistered();
    return sessions().of(visitor);
  }

  RpcChannel connect(Visitor visitor, RpcEndpoint callbacks) {
    Sessions current;
    synchronized (this) {
      checkRegistered();
      lent = true;
      current = sessions();
    }
    return current.connect(visitor, callbacks);
  }

  List<RpcTestKit.ErrorResponse> errors() {
    return ledger.errors();
  }

  private void checkRegistered() {
    if (!registered) {
      throw new IllegalStateException(
          "This RpcTestKit would check nothing, because JUnit has not started it. Put it in a field"
              + " with @RegisterExtension, and call from a test or a @BeforeEach method.");
    }
  }

  private Sessions sessions() {
    if (original == null) {
      original = source.get();
    }
    if (sessions == null) {
      RpcEndpoint.Builder builder = original.toBuilder().observer(call -> ledger.observe(call));
      lastingOverrides.forEach(override -> override.accept(builder));
      testOverrides.forEach(override -> override.accept(builder));
      sessions = new Sessions(builder, () -> ledger);
    }
    return sessions;
  }

  private synchronized void reset() {
    test = null;
    original = null;
    lent = false;
    testOverrides.clear();
    ledger = new Ledger();
    closeSessions();
  }

  private void closeSessions() {
    if (sessions != null) {
      sessions.close();
      sessions = null;
    }
  }
}
