package io.stubwright.spring.internal.properties;

import io.stubwright.servlet.RpcServletHost;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties. One that is null was not set, and leaves the library's default. These comments
 * become the IDE's help, so they are plain text.
 *
 * @param limits Bounds of the protocol, for all endpoints.
 * @param endpoint Options of all endpoints.
 * @param server Options of the servlet that serves them.
 * @param explorer The page for trying calls in a browser.
 * @param mcp The server of the Model Context Protocol.
 * @param clients HTTP clients by name, each with a url and the services to make beans of.
 */
@ConfigurationProperties(StubwrightProperties.PREFIX)
public record StubwrightProperties(
    @DefaultValue @NestedConfigurationProperty LimitProperties limits,
    @DefaultValue @NestedConfigurationProperty EndpointProperties endpoint,
    @DefaultValue Server server,
    @DefaultValue Explorer explorer,
    @DefaultValue @NestedConfigurationProperty McpProperties mcp,
    @DefaultValue Map<String, ClientProperties> clients) {
  public static final String PREFIX = "stubwright";

  /**
   * Options of the servlet.
   *
   * @param closeGrace How long calls may go on at shutdown. Keep it below
   *     spring.lifecycle.timeout-per-shutdown-phase. 5s by default.
   * @param heartbeat How often an idle HTTP stream sends a sign of life.
   * @param allowMvcServletPath Whether to start with Spring Security and spring.mvc.servlet.path,
   *     under which rules that are given as strings do not guard the JSON-RPC paths.
   */
  public record Server(
      @Nullable Duration closeGrace, @Nullable Duration heartbeat, boolean allowMvcServletPath) {}

  /**
   * The explorer.
   *
   * @param enabled Whether to serve the explorer, and openrpc.json under its path.
   * @param path Path of the explorer, within the context path.
   */
  public record Explorer(boolean enabled, @DefaultValue("/explorer") String path) {}

  public void applyTo(RpcServletHost.Builder host) {
    Optional.ofNullable(server.closeGrace()).ifPresent(host::closeGrace);
    Optional.ofNullable(server.heartbeat()).ifPresent(host::heartbeat);
    if (explorer.enabled()) {
      host.explorer(explorer.path());
    }
  }
}
