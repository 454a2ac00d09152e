package io.stubwright.ws.internal.client;

import io.stubwright.RpcChannel;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.ws.internal.protocol.RetryAfter;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;

/** The topic patterns that a client wants on every connection. Thread-safe; changes block. */
final class Subscriptions {
  /** The codes that say "not now", where the others say "no". */
  private static final Set<Integer> PASSING =
      Set.of(
          RpcException.INTERNAL_ERROR,
          RpcException.RATE_LIMITED,
          RpcException.OVERLOADED,
          RpcException.DEADLINE_PASSED,
          RpcException.CANCELLED);

  /** So many waits for one pattern are honoured before the try to reconnect has failed. */
  private static final int MOST_WAITS = 10;

  private final Set<String> patterns = ConcurrentHashMap.newKeySet();

  /** Held across calls, so that the set and the server agree whatever a reconnect interrupts. */
  private final Lock lock = new ReentrantLock();

  private @Nullable RpcTransport server;

  Set<String> patterns() {
    return Set.copyOf(patterns);
  }

  void add(String pattern) {
    IoThread.refuseToWaitFor("rpc.subscribe");
    lock.lock();
    try {
      call("rpc.subscribe", pattern);
      patterns.add(pattern);
    } finally {
      lock.unlock();
    }
  }

  void remove(String pattern) {
    IoThread.refuseToWaitFor("rpc.unsubscribe");
    lock.lock();
    try {
      patterns.remove(pattern);
      call("rpc.unsubscribe", pattern);
    } catch (RpcClosedException gone) {
      // The subscription has ended with its connection.
    } finally {
      lock.unlock();
    }
  }

  /**
   * Subscribes again on a new connection, and forgets what the server now refuses.
   *
   * @param refused collects those, over as many tries as a reconnect takes
   */
  void restore(RpcChannel connection, Set<String> refused) {
    Set<String> wanted;
    lock.lock();
    try {
      server = connection;
      wanted = patterns();
    } finally {
      lock.unlock();
    }
    for (String pattern : wanted) {
      restorePatiently(connection, pattern, refused);
    }
  }

  /**
   * A new connection would start again with the first pattern, so with more patterns than a rate
   * limit allows at once, waiting on this one is the only way in.
   */
  private void restorePatiently(RpcChannel connection, String pattern, Set<String> refused) {
    for (int waits = 0; ; waits++) {
      try {
        subscribeAgain(pattern, refused);
        return;
      } catch (RpcException notNow) {
        Optional<Duration> wait = RetryAfter.of(notNow);
        if (wait.isEmpty() || waits == MOST_WAITS) {
          throw notNow;
        }
        // Ends early with the connection, and the next call then fails.
        connection
            .whenClosed()
            .completeOnTimeout("", wait.get().plusMillis(1).toNanos(), TimeUnit.NANOSECONDS)
            .join();
      }
    }
  }

  private void subscribeAgain(String pattern, Set<String> refused) {
    lock.lock();
    try {
      if (patterns.contains(pattern)) {
        call("rpc.subscribe", pattern);
      }
    } catch (RpcException refusal) {
      if (PASSING.contains(refusal.code())) {
        throw refusal;
      }
      patterns.remove(pattern);
      refused.add(pattern);
      Log.warn("The server no longer allows the subscription " + Text.quoted(pattern));
    } finally {
      lock.unlock();
    }
  }

  private void call(String method, String pattern) {
    if (server == null) {
      throw RpcClosedException.notSent("Not sent: the client is not connected");
    }
    try {
      server.call(method, JsonNodeFactory.instance.objectNode().put("pattern", pattern)).join();
    } catch (CompletionException failure) {
      throw Failures.rethrow(Failures.unwrap(failure));
    }
  }
}
