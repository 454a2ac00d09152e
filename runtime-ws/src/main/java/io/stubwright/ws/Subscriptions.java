package io.stubwright.ws;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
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

  private final Set<String> patterns = ConcurrentHashMap.newKeySet();

  /** Held across calls, so that the set and the server agree whatever a reconnect interrupts. */
  private final Lock lock = new ReentrantLock();

  private @Nullable RpcTransport server;

  Set<String> patterns() {
    return Set.copyOf(patterns);
  }

  void add(String pattern) {
    lock.lock();
    try {
      call("rpc.subscribe", pattern);
      patterns.add(pattern);
    } finally {
      lock.unlock();
    }
  }

  void remove(String pattern) {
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
  void restore(RpcTransport connection, Set<String> refused) {
    lock.lock();
    try {
      server = connection;
      for (String pattern : new HashSet<>(patterns)) {
        if (!subscribeAgain(pattern)) {
          patterns.remove(pattern);
          refused.add(pattern);
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private boolean subscribeAgain(String pattern) {
    try {
      call("rpc.subscribe", pattern);
      return true;
    } catch (RpcException refusal) {
      if (PASSING.contains(refusal.code())) {
        throw refusal;
      }
      Log.warn("The server no longer allows the subscription " + Text.quoted(pattern));
      return false;
    }
  }

  private void call(String method, String pattern) {
    if (server == null) {
      throw new RpcClosedException("Not sent: the client is not connected");
    }
    try {
      server.call(method, JsonNodeFactory.instance.objectNode().put("pattern", pattern)).join();
    } catch (CompletionException failure) {
      throw Failures.rethrow(Failures.unwrap(failure));
    }
  }
}
