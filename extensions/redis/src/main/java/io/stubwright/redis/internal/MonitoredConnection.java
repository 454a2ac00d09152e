package io.stubwright.redis.internal;

import static io.stubwright.redis.internal.RedisLog.LOG;

import io.stubwright.RpcTransportException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the primary that is known to work, or none. A thread of its own probes it, drops
 * it when it fails, falls silent or its server becomes a replica, and opens a new one. Thread-safe.
 */
public final class MonitoredConnection implements AutoCloseable {
  static final Duration PROBE_INTERVAL = Duration.ofSeconds(1);

  /** What a connection is for. */
  public interface Use {
    RedisConnection open() throws InterruptedException;

    /** Does what the connection is for, so that a Redis which refuses just that counts as down. */
    void probe(RedisConnection connection, Duration timeout) throws InterruptedException;

    /** The server was still the primary after the last probe. */
    default void onStillPrimary() {}

    /** The connection was dropped; {@code failedOver} if another server has become the primary. */
    default void onDropped(boolean failedOver) {}
  }

  private final String purpose;
  private final Connector connector;
  private final Use use;
  private final AtomicReference<@Nullable RedisConnection> current = new AtomicReference<>();
  private final PeriodicCheck prober = new PeriodicCheck(PROBE_INTERVAL, this::check);
  private boolean warnedOfRetry;

  public MonitoredConnection(String purpose, Connector connector, Use use) {
    this.purpose = purpose;
    this.connector = connector;
    this.use = use;
  }

  /** Blocks for the first connection, so that a wrong address or password shows at the start. */
  public void start() {
    try {
      open();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RpcTransportException("Interrupted while connecting to " + connector, interrupted);
    } catch (RuntimeException failure) {
      throw RedisReplies.explain("Cannot use " + connector + " for " + purpose, failure);
    }
    prober.start();
  }

  /** Null in an outage. */
  public @Nullable RedisConnection connection() {
    RedisConnection connection = current.get();
    return connection != null && connection.redis.isOpen() ? connection : null;
  }

  /** Drops the connection, and with it all that it buffers. Does not block. */
  public void fail(RedisConnection connection, Throwable failure) {
    drop(connection, false, RedisReplies.reason(failure));
  }

  /** Drops a connection whose server is not the primary any more. Does not block. */
  void failOver(RedisConnection connection, String why) {
    drop(connection, true, why);
  }

  private void drop(RedisConnection connection, boolean failedOver, String why) {
    if (current.compareAndSet(connection, null)) {
      connection.discard();
      use.onDropped(failedOver);
      if (!prober.isClosed()) {
        LOG.warn("Lost {} for {}, and trying again: {}", connector, purpose, why);
      }
    }
  }

  /** Stops the probing. The connection ends with its {@link Connector}. */
  @Override
  public void close() {
    prober.close();
    current.set(null);
  }

  private void check() throws InterruptedException {
    RedisConnection connection = current.get();
    if (connection != null) {
      probe(connection);
    }
    if (current.get() == null && !prober.isClosed()) {
      reopen();
    }
  }

  private void probe(RedisConnection connection) throws InterruptedException {
    try {
      use.probe(connection, connector.timeout);
      // A replica takes PUBLISH, keeps it from its primary, and says nothing. So it must be asked.
      ServerRole role = connection.role(connector.timeout);
      if (role != null && role.isReplica()) {
        failOver(connection, connection.address + " has become a replica");
      } else {
        use.onStillPrimary();
      }
    } catch (RuntimeException failure) {
      fail(connection, failure);
    } catch (Error failure) {
      fail(connection, failure);
      throw failure;
    }
  }

  private void reopen() throws InterruptedException {
    try {
      String address = open().address;
      warnedOfRetry = false;
      LOG.info("{} is back for {}, with the primary at {}", connector, purpose, address);
    } catch (RuntimeException failure) {
      if (warnedOfRetry || prober.isClosed()) {
        LOG.debug("{} is still down for {}: {}", connector, purpose, RedisReplies.reason(failure));
      } else {
        warnedOfRetry = true;
        LOG.warn(
            "Cannot reconnect to {} for {} yet: {}",
            connector,
            purpose,
            RedisReplies.reason(failure));
      }
    }
  }

  private RedisConnection open() throws InterruptedException {
    RedisConnection connection = use.open();
    try {
      use.probe(connection, connector.connectTimeout);
    } catch (Throwable failure) {
      connection.discard();
      throw failure;
    }
    current.set(connection);
    return connection;
  }
}
