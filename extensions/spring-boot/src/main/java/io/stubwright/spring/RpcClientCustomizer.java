package io.stubwright.spring;

import io.stubwright.http.RpcHttpClient;

/**
 * A bean that changes the clients of {@code stubwright.clients} before they are built. Customizers
 * run in their {@code @Order}, after the properties and interceptor beans have been applied.
 */
@FunctionalInterface
public interface RpcClientCustomizer {
  /** Called once for each client, with the name that it has in the properties. */
  void customize(String name, RpcHttpClient.Builder client);
}
