package io.stubwright.mcp;

import io.stubwright.RpcException;
import io.stubwright.internal.util.Text;
import java.util.List;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The revisions of the protocol that are served. The specification calls those with an {@code
 * initialize} handshake legacy, and those whose requests each name their revision modern.
 */
final class Revisions {
  static final String MODERN = "2026-07-28";

  /** The newest is first. What a server of tools sends is the same in both. */
  static final List<String> LEGACY = List.of("2025-11-25", "2025-06-18");

  static final List<String> ALL = List.of(MODERN, LEGACY.get(0), LEGACY.get(1));

  static final int UNSUPPORTED = -32022;

  private Revisions() {}

  /** The answer to {@code initialize}. A client that cannot speak it is to disconnect. */
  static String negotiate(String requested) {
    return LEGACY.contains(requested) ? requested : LEGACY.get(0);
  }

  static RpcException unsupported(String requested) {
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    ALL.forEach(data.putArray("supported")::add);
    data.put("requested", Text.abbreviate(requested, 100));
    return new RpcException(UNSUPPORTED, "Unsupported protocol version", data);
  }
}
