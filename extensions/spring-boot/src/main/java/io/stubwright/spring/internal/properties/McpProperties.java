package io.stubwright.spring.internal.properties;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The server of the Model Context Protocol.
 *
 * @param tools Globs of the methods to serve as MCP tools, such as shop.*. It needs stubwright-mcp.
 *     With none there is no MCP server.
 * @param path Path of the MCP server, within the context path. Guard it in the filter chain.
 * @param controllerPath Path of the controllers that have the methods, if there are several paths.
 * @param instructions Tells the model how the tools are best used together.
 * @param resourceMetadata Address of the OAuth protected resource metadata, for a 401 to point to.
 */
public record McpProperties(
    @DefaultValue List<String> tools,
    @DefaultValue("/mcp") String path,
    @Nullable String controllerPath,
    @Nullable String instructions,
    @Nullable URI resourceMetadata) {
  public boolean isServed() {
    return !tools.isEmpty();
  }
}
