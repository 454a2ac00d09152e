package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.util.Text;
import io.stubwright.ws.internal.protocol.HandshakeRefusal.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a server serves, by path. Immutable. */
public final class Mounts {
  private final Map<String, Mount> byPath = new HashMap<>();

  public Mounts(Map<String, RpcEndpoint> endpoints, List<RpcMessageFormat> formats) {
    endpoints.forEach((path, endpoint) -> byPath.put(path, new Mount(endpoint, formats)));
  }

  /** The mount that a handshake asks for. */
  public Mount find(HandshakeRequest request) throws HandshakeRefusal {
    Mount mount = byPath.get(request.path());
    if (mount == null) {
      throw new HandshakeRefusal(
          Status.NOT_FOUND, "nothing is mounted at " + Text.quoted(request.path()));
    }
    return mount;
  }
}
