package io.stubwright.micrometer;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.stubwright.RpcSession;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/** The gauge of open connections. Thread-safe. */
final class ConnectionGauge {
  /** A registry ignores a second gauge with the same tags, so endpoints must share the first. */
  private static final Map<MeterRegistry, Map<Tags, ConnectionGauge>> SHARED = new WeakHashMap<>();

  /**
   * A set, because a counter would go wrong: if an earlier connect hook throws, {@link #closed} is
   * called without {@link #opened}.
   */
  private final Set<RpcSession> open = ConcurrentHashMap.newKeySet();

  private ConnectionGauge() {}

  static ConnectionGauge of(MeterRegistry registry, Tags tags) {
    ConnectionGauge connections;
    synchronized (SHARED) {
      connections =
          SHARED
              .computeIfAbsent(registry, unused -> new HashMap<>())
              .computeIfAbsent(tags, unused -> new ConnectionGauge());
    }
    Gauge.builder("jsonrpc.server.connections", connections.open, Set::size)
        .description("Open two-way connections")
        .tags(tags)
        .register(registry);
    return connections;
  }

  void opened(RpcSession session) {
    open.add(session);
  }

  void closed(RpcSession session) {
    open.remove(session);
  }
}
