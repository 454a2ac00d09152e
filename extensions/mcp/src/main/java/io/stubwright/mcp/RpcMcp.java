package io.stubwright.mcp;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.internal.host.Hosts;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves methods of an endpoint as tools of the Model Context Protocol, in its revisions
 * 2025-06-18, 2025-11-25 and 2026-07-28.
 *
 * <pre>{@code RpcEndpoint mcp = RpcMcp.builder(endpoint).tools("shop.*").build();}</pre>
 *
 * <p>The result mounts on any server, or on stdio. Only the methods that are named can be reached
 * through it, and only as tools.
 */
public final class RpcMcp {
  private RpcMcp() {}

  /**
   * Starts describing the tools of this endpoint, which itself stays as it is.
   *
   * @throws IllegalArgumentException if it is an MCP endpoint already
   */
  public static Builder builder(RpcEndpoint endpoint) {
    if (Hosts.overlay(endpoint) != null) {
      // Its globs would reach the methods that this endpoint hides.
      throw new IllegalArgumentException(
          "This is an MCP endpoint already. Start from the endpoint that it was made from.");
    }
    return new Builder(endpoint);
  }

  /** Collects the tools and options of an MCP endpoint. For one thread. */
  public static final class Builder {
    private final RpcEndpoint endpoint;
    private final List<String> patterns = new ArrayList<>();
    private @Nullable String instructions;
    private @Nullable URI resourceMetadata;
    private boolean skipsUnknownArguments = true;

    private Builder(RpcEndpoint endpoint) {
      this.endpoint = endpoint;
    }

    /**
     * Adds the methods that become tools, by globs over wire names such as {@code shop.*}. A
     * subscription cannot be a tool, and a glob passes over it.
     */
    public Builder tools(String... patterns) {
      this.patterns.addAll(List.of(patterns));
      return this;
    }

    /** Tells the model how the tools are best used together. By default it is told nothing. */
    public Builder instructions(String text) {
      instructions = text;
      return this;
    }

    /**
     * Fails the call of a tool that is given an argument which its method lacks. By default that is
     * skipped, so a misspelled optional argument goes unnoticed.
     */
    public Builder refuseUnknownArguments() {
      skipsUnknownArguments = false;
      return this;
    }

    /**
     * Has each status 401 point to OAuth protected resource metadata (RFC 9728), where a client
     * learns how to get a token. Serving that document is up to you.
     *
     * @throws IllegalArgumentException unless the address is absolute
     */
    public Builder resourceMetadata(URI address) {
      if (!address.isAbsolute()) {
        throw new IllegalArgumentException(
            "The address of the resource metadata must be absolute, not " + address);
      }
      resourceMetadata = address;
      return this;
    }

    /**
     * The MCP endpoint. It has the options of the endpoint that it was made from, and shares that
     * one's rate limits, limit on running calls and memory budget.
     *
     * @throws IllegalArgumentException if no tool is named, or a glob matches no method that can be
     *     one
     */
    public RpcEndpoint build() {
      List<String> tools = List.copyOf(patterns);
      String text = instructions;
      URI metadata = resourceMetadata;
      return Hosts.withOverlay(
          endpoint,
          dialect(),
          served -> new McpOverlay(served, new Toolbox(served, tools), text, metadata));
    }

    private RpcDialect dialect() {
      // Code from an older processor cannot leave out null members, and its schemas allow them.
      boolean isCurrent =
          Hosts.methods(endpoint).stream().allMatch(method -> method.params() != null);
      return RpcDialect.MCP.toBuilder()
          .omitsNullMembers(isCurrent)
          .skipsUnknownParams(skipsUnknownArguments)
          .build();
    }
  }
}
