package io.stubwright.spring.internal.actuator;

import io.stubwright.RpcEndpoint;
import io.stubwright.spring.internal.server.HostLifecycle;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.beans.factory.ObjectProvider;

/**
 * The state of the endpoints, in terms that both versions of Actuator take.
 *
 * @param status the code of an Actuator status
 */
record HealthReport(String status, Map<String, Object> details) {
  /** The host is looked up late, because its controllers may depend on Actuator's health. */
  static HealthReport of(ObjectProvider<HostLifecycle> hosts) {
    HostLifecycle host = hosts.getObject();
    Map<String, Object> details = new TreeMap<>();
    boolean healthy = true;
    for (Map.Entry<String, RpcEndpoint> mount : host.endpoints().byPath().entrySet()) {
      RpcEndpoint endpoint = mount.getValue();
      boolean hubIsUp = endpoint.hub().isHealthy();
      healthy &= hubIsUp;
      details.put(
          mount.getKey(),
          Map.of("hub", hubIsUp ? "UP" : "DOWN", "connections", endpoint.sessions().size()));
    }
    String serving = host.isClosing() ? "OUT_OF_SERVICE" : "UP";
    return new HealthReport(healthy ? serving : "DOWN", details);
  }
}
