package io.stubwright.spring;

import io.stubwright.servlet.RpcServletHost;

/**
 * A bean that sets options of the servlet host, such as WebSocket's limits. Customizers run in
 * their {@code @Order}, after the properties have been applied.
 */
@FunctionalInterface
public interface RpcServletCustomizer {
  /** Called once at start-up, if there is a controller. Origins are set in Spring, and not here. */
  void customize(RpcServletHost.Builder host);
}
