/**
 * Serves the methods of an endpoint as tools of the Model Context Protocol. {@link
 * io.stubwright.mcp.RpcMcp} makes the endpoint, and {@link io.stubwright.mcp.McpContent} is a
 * result that a model reads, sees or hears.
 */
package io.stubwright.mcp;
