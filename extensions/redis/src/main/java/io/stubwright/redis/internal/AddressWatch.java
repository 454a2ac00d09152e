package io.stubwright.redis.internal;

import static io.stubwright.redis.internal.RedisLog.LOG;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Notices that the address has moved to another primary. DNS, a proxy or Sentinel can move it while
 * the old server keeps its connections and still acts as a primary, so only a new connection shows
 * it. This has its own thread, because connecting may take long and probes must not wait.
 */
public final class AddressWatch implements AutoCloseable {
  /** One answer could come from a resolver or a Sentinel that lags behind the others. */
  private static final int AGREEING_LOOKS = 3;

  private final Connector connector;
  private final List<MonitoredConnection> watched;
  private final PeriodicCheck periodic;

  public AddressWatch(Connector connector, MonitoredConnection... watched) {
    this.connector = connector;
    this.watched = List.of(watched);
    periodic =
        new PeriodicCheck(Duration.ofSeconds(connector.usesSentinels() ? 2 : 5), this::check);
  }

  public void start() {
    periodic.start();
  }

  @Override
  public void close() {
    periodic.close();
  }

  private void check() throws InterruptedException {
    Map<RedisConnection, MonitoredConnection> suspects = new HashMap<>();
    for (MonitoredConnection monitor : watched) {
      RedisConnection connection = monitor.connection();
      if (connection != null) {
        suspects.put(connection, monitor);
      }
    }
    try {
      for (int look = 0; look < AGREEING_LOOKS && !suspects.isEmpty(); look++) {
        String primary = connector.primaryId();
        suspects.keySet().removeIf(connection -> connection.serverId().equals(primary));
      }
    } catch (RuntimeException failure) {
      // The connections that work are better than none.
      LOG.debug("Cannot see where {} leads: {}", connector, RedisReplies.reason(failure));
      return;
    }
    suspects.forEach(
        (connection, monitor) -> monitor.failOver(connection, "another server is its primary"));
  }
}
