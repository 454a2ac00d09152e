package io.stubwright.spring;

import io.stubwright.RpcEndpoint;

/**
 * A bean that changes endpoints before they are built. Customizers run in their {@code @Order},
 * after the properties and the other beans have been applied.
 */
@FunctionalInterface
public interface RpcEndpointCustomizer {
  /** Called at start-up, once for each path that has a controller. */
  void customize(String path, RpcEndpoint.Builder endpoint);
}
