package io.stubwright.spring.internal.server;

import io.stubwright.RpcEndpoint;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.spring.internal.discovery.Controllers;
import io.stubwright.spring.internal.discovery.SetupException;
import io.stubwright.spring.internal.properties.McpProperties;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Makes the endpoint that serves controllers' methods as MCP tools. */
final class McpEndpoint {
  private static final String MODULE_CLASS = "io.stubwright.mcp.RpcMcp";

  private McpEndpoint() {}

  /** The loader is the application's, and null for the default one. */
  static RpcEndpoint of(
      McpProperties properties,
      Map<String, RpcEndpoint> controllers,
      @Nullable ClassLoader loader) {
    String path = properties.path();
    if (!ClassUtils.isPresent(MODULE_CLASS, loader)) {
      throw new SetupException(
          "stubwright.mcp.tools is set, but stubwright-mcp is not on the class path.",
          "Add the dependency io.stubwright:stubwright-mcp, or remove the property.");
    } else if (!Controllers.isPath(path) || controllers.containsKey(path)) {
      throw new SetupException(
          "MCP tools cannot be served at '%s'.".formatted(path),
          "Set stubwright.mcp.path to an exact path such as /mcp, which no @RpcController has.");
    }
    RpcEndpoint source = source(properties.controllerPath(), controllers);
    try {
      return WithModule.build(properties, source);
    } catch (IllegalArgumentException refused) {
      SetupException failure =
          new SetupException(
              "The MCP tools cannot be served: " + refused.getMessage(),
              "Correct the properties under stubwright.mcp.");
      failure.initCause(refused);
      throw failure;
    }
  }

  private static RpcEndpoint source(@Nullable String path, Map<String, RpcEndpoint> controllers) {
    if (controllers.isEmpty()) {
      throw new SetupException(
          "stubwright.mcp.tools is set, but no bean is an @RpcController.",
          "Put @RpcController on the bean whose methods are to be tools.");
    } else if (path == null && controllers.size() == 1) {
      return controllers.values().iterator().next();
    }
    RpcEndpoint named = path == null ? null : controllers.get(path);
    if (named == null) {
      throw new SetupException(
          "It is not clear whose methods are to be MCP tools: the controllers are at %s."
              .formatted(controllers.keySet()),
          "Set stubwright.mcp.controller-path to one of these.");
    }
    return named;
  }

  /** A class of its own, which is loaded only where stubwright-mcp is. */
  private static final class WithModule {
    static RpcEndpoint build(McpProperties properties, RpcEndpoint source) {
      RpcMcp.Builder mcp = RpcMcp.builder(source);
      properties.tools().forEach(mcp::tools);
      Optional.ofNullable(properties.instructions()).ifPresent(mcp::instructions);
      Optional.ofNullable(properties.resourceMetadata()).ifPresent(mcp::resourceMetadata);
      return mcp.build();
    }
  }
}
