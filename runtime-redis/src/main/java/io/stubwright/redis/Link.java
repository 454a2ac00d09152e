package io.stubwright.redis;

import io.lettuce.core.api.StatefulRedisConnection;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.util.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection that is known to work, or none. A thread of its own probes it, drops it when it
 * fails or falls silent, and makes a new one. Thread-safe.
 */
final class Link implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("io.stubwright.redis");
  private static final int PROBE_EVERY_MILLIS = 1000;

  private final String purpose;
  private final Server server;
  private final Supplier<StatefulRedisConnection<byte[], byte[]>> opener;
  private final Function<StatefulRedisConnection<byte[], byte[]>, Future<?>> probe;
  private final AtomicReference<@Nullable StatefulRedisConnection<byte[], byte[]>> current =
      new AtomicReference<>();
  private final Thread keeper = Threads.daemons("stubwright-redis").newThread(this::keep);
  private volatile boolean closed;

  /**
   * Prepares a link.
   *
   * @param probe does what the link is for, so that a Redis which refuses just that counts as down
   */
  Link(
      String purpose,
      Server server,
      Supplier<StatefulRedisConnection<byte[], byte[]>> opener,
      Function<StatefulRedisConnection<byte[], byte[]>, Future<?>> probe) {
    this.purpose = purpose;
    this.server = server;
    this.opener = opener;
    this.probe = probe;
  }

  /** Blocks for the first connection, so that a wrong address or password shows at the start. */
  void start() {
    try {
      open();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RpcTransportException("Interrupted while connecting to " + server, interrupted);
    } catch (ExecutionException | TimeoutException | RuntimeException failure) {
      throw new RpcTransportException(
          "Cannot use " + server + " for " + purpose + ": " + reason(failure), failure);
    }
    keeper.start();
  }

  /** Null in an outage. */
  @Nullable StatefulRedisConnection<byte[], byte[]> connection() {
    StatefulRedisConnection<byte[], byte[]> connection = current.get();
    return connection != null && connection.isOpen() ? connection : null;
  }

  /** Drops the connection, and with it all that it buffers. Does not block. */
  void fail(StatefulRedisConnection<byte[], byte[]> connection, Throwable failure) {
    if (current.compareAndSet(connection, null)) {
      if (!closed) {
        LOG.warn("Lost {} for {}, and trying again: {}", server, purpose, reason(failure));
      }
      discard(connection);
    }
  }

  /** Waits, within the time-out, until Redis has answered all that was sent. */
  void flush() {
    StatefulRedisConnection<byte[], byte[]> connection = connection();
    try {
      if (connection != null) {
        await(connection, server.timeout);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException | RuntimeException failure) {
      LOG.warn("{} has not confirmed the last messages: {}", server, reason(failure));
    }
  }

  /** Stops the probing. The connection ends with its {@link Server}. */
  @Override
  public void close() {
    closed = true;
    keeper.interrupt();
    current.set(null);
  }

  private void keep() {
    try {
      while (!closed) {
        // Spread, so that the nodes of a cluster do not all come back in the same moment.
        Thread.sleep(
            ThreadLocalRandom.current().nextInt(PROBE_EVERY_MILLIS / 2, PROBE_EVERY_MILLIS));
        check();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void check() throws InterruptedException {
    StatefulRedisConnection<byte[], byte[]> connection = current.get();
    try {
      if (connection != null) {
        await(connection, server.timeout);
      } else {
        open();
        LOG.info("{} is back for {}", server, purpose);
      }
    } catch (ExecutionException | TimeoutException | RuntimeException failure) {
      if (connection != null) {
        fail(connection, failure);
      } else {
        LOG.debug("{} is still down for {}: {}", server, purpose, reason(failure));
      }
    }
  }

  private void open() throws ExecutionException, InterruptedException, TimeoutException {
    StatefulRedisConnection<byte[], byte[]> connection = opener.get();
    try {
      await(connection, server.connectTimeout);
    } catch (Exception failure) {
      discard(connection);
      throw failure;
    }
    current.set(connection);
  }

  private void await(StatefulRedisConnection<byte[], byte[]> connection, Duration timeout)
      throws ExecutionException, InterruptedException, TimeoutException {
    probe.apply(connection).get(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  static void discard(StatefulRedisConnection<byte[], byte[]> connection) {
    connection.closeAsync();
  }

  private static String reason(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root instanceof TimeoutException ? "it does not answer" : root.toString();
  }
}
