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
final class Connections {
  /** A registry ignores a second gauge with the same tags, so endpoints must share the first. */
  private static final Map<MeterRegistry, Map<Tags, Connections>> SHARED = new WeakHashMap<>();

  /** Not a count: when an earlier connect hook throws, ours is told only of the end. */
  private final Set<RpcSession> open = ConcurrentHashMap.newKeySet();

  private Connections() {}

  static Connections of(MeterRegistry registry, Tags tags) {
    Connections connections;
    synchronized (SHARED) {
      connections =
          SHARED
              .computeIfAbsent(registry, unused -> new HashMap<>())
              .computeIfAbsent(tags, unused -> new Connections());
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
