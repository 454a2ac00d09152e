package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.MessageReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The path on which an endpoint is mounted. */
public final class EndpointResource implements Resource {
  private static final List<String> METHODS = List.of("POST", "GET", "HEAD");
  private static final int LONGEST_CANCEL = 1024;

  private final RpcEndpoint endpoint;
  private final Duration heartbeat;
  private final CachedReplies cached;

  public EndpointResource(RpcEndpoint endpoint, Duration heartbeat) {
    this.endpoint = endpoint;
    this.heartbeat = heartbeat;
    this.cached = new CachedReplies(endpoint);
  }

  @Override
  public List<String> methods() {
    return METHODS;
  }

  @Override
  public void serve(HttpCall call) throws IOException {
    RpcRemote remote = call.remote();
    if (call.method().equals("POST")) {
      byte[] message = RequestBody.read(call, endpoint.limits().maxMessageSize());
      admit(call, message);
      new ExchangeResponder(call, heartbeat, EndpointResource::sendPlain)
          .serve(endpoint, remote, message);
    } else {
      QueryCall query = new QueryCall(endpoint, remote.query());
      call.admitWithoutBody();
      new ExchangeResponder(call, heartbeat, cached.of(query.method))
          .serve(endpoint, remote, query.message);
    }
  }

  /** A cancel makes room, so it passes a gate that is shut. */
  private void admit(HttpCall call, byte[] message) throws IOException {
    try {
      call.host().admit();
    } catch (HttpFault shut) {
      RpcLimits limits = endpoint.limits();
      MessageReader reader = new MessageReader(LONGEST_CANCEL, limits.maxNesting(), 1);
      if (!reader.read(message, null).envelopes().get(0).notifies(Control.CANCEL)) {
        throw shut;
      }
    }
  }

  private static void sendPlain(HttpCall call, byte[] reply, RpcHeaders headers, boolean failed)
      throws IOException {
    if (reply.length == 0) {
      call.sendEmpty(204, headers);
    } else {
      call.send(200, headers.with(Media.JSON_CONTENT), reply);
    }
  }
}
