package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a server serves on one path, and in which formats. Immutable. */
public final class Mount {
  /** Names the default format, for browsers that must have one of their offers chosen. */
  private static final String DEFAULT_SUBPROTOCOL = "jsonrpc";

  private final RpcEndpoint endpoint;
  private final Map<String, RpcMessageFormat> formats = new HashMap<>();

  public Mount(RpcEndpoint endpoint, List<RpcMessageFormat> offered) {
    this.endpoint = endpoint;
    for (RpcMessageFormat format : offered) {
      String name = format.subprotocol().orElse(DEFAULT_SUBPROTOCOL);
      if (!name.matches(HandshakeRequest.TOKEN) || name.startsWith(HandshakeRequest.BEARER)) {
        throw new IllegalArgumentException("A format cannot have the subprotocol \"" + name + "\"");
      }
      if (formats.put(name, CborFormat.bounded(format, endpoint.limits())) != null) {
        throw new IllegalArgumentException("Two formats have the subprotocol " + name);
      }
    }
    formats.putIfAbsent(DEFAULT_SUBPROTOCOL, RpcMessageFormat.JSON);
  }

  public RpcEndpoint endpoint() {
    return endpoint;
  }

  public int maxMessageSize() {
    return endpoint.limits().maxMessageSize();
  }

  /** The first of a client's offers that is served. */
  public Optional<String> choose(List<String> subprotocols) {
    return subprotocols.stream().filter(formats::containsKey).findFirst();
  }

  public RpcMessageFormat format(Optional<String> chosen) {
    return formats.getOrDefault(chosen.orElse(DEFAULT_SUBPROTOCOL), RpcMessageFormat.JSON);
  }
}
