package io.stubwright.spring.internal.server;

import io.stubwright.RpcEndpoint;
import io.stubwright.spring.RpcEndpointCustomizer;
import io.stubwright.spring.internal.discovery.ControllerBean;
import io.stubwright.spring.internal.discovery.Controllers;
import io.stubwright.spring.internal.discovery.SetupException;
import io.stubwright.spring.internal.properties.McpProperties;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An endpoint for each path that has a controller, and one for MCP tools. Immutable. */
public final class Endpoints {
  private final Map<String, RpcEndpoint> byPath = new TreeMap<>();

  Endpoints(
      Controllers controllers,
      List<RpcEndpointCustomizer> customizers,
      McpProperties mcp,
      @Nullable ClassLoader loader) {
    Map<String, List<ControllerBean>> sharing = new TreeMap<>();
    for (ControllerBean controller : controllers.all()) {
      for (String path : controller.paths()) {
        sharing.computeIfAbsent(path, unused -> new ArrayList<>()).add(controller);
      }
    }
    sharing.forEach((path, beans) -> byPath.put(path, build(path, beans, customizers)));
    if (mcp.isServed()) {
      byPath.put(mcp.path(), McpEndpoint.of(mcp, byPath, loader));
    }
  }

  public Map<String, RpcEndpoint> byPath() {
    return Collections.unmodifiableMap(byPath);
  }

  private static RpcEndpoint build(
      String path, List<ControllerBean> controllers, List<RpcEndpointCustomizer> customizers) {
    RpcEndpoint.Builder endpoint = RpcEndpoint.builder();
    controllers.forEach(controller -> controller.dispatchers().forEach(endpoint::add));
    customizers.forEach(customizer -> customizer.customize(path, endpoint));
    try {
      return endpoint.build();
    } catch (IllegalStateException refused) {
      SetupException failure =
          new SetupException(
              "The controllers %s cannot be served at %s: %s"
                  .formatted(
                      controllers.stream().map(ControllerBean::name).toList(),
                      path,
                      refused.getMessage()),
              "Methods at one path need different names, and each name in @RpcRequires needs a"
                  + " Rule bean of that name.");
      failure.initCause(refused);
      throw failure;
    }
  }
}
