package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.MessageWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/**
 * Serves {@code openrpc.json?endpoint=/path}, by default for the first endpoint. It calls {@code
 * rpc.discover} as the caller, so the document is protected exactly as that method is.
 */
final class DocumentResource implements Resource {
  private static final int ANY = Integer.MAX_VALUE;
  private static final MessageWriter WRITER = new MessageWriter(1);

  private final Map<String, RpcEndpoint> endpoints;
  private final Duration heartbeat;

  DocumentResource(Map<String, RpcEndpoint> endpoints, Duration heartbeat) {
    this.heartbeat = heartbeat;
    this.endpoints = endpoints;
  }

  @Override
  public void serve(HttpCall call) throws IOException {
    RpcRemote remote = call.remote();
    String path = remote.query().getOrDefault("endpoint", endpoints.keySet().iterator().next());
    RpcEndpoint endpoint = endpoints.get(path);
    if (endpoint == null) {
      throw HttpFault.invalid(404, "no endpoint is mounted at " + Text.quoted(path));
    }
    byte[] discover = WRITER.request(Id.of(1), "rpc.discover", null, null);
    ExchangeResponder responder =
        new ExchangeResponder(call, heartbeat, (to, reply) -> send(endpoint, to, reply));
    RpcRemote caller = Hosts.withContext(endpoint, remote);
    call.admitWithoutBody(() -> responder.serve(endpoint, caller, discover));
  }

  private static void send(RpcEndpoint endpoint, HttpCall call, ExchangeResponder.Reply reply)
      throws IOException {
    RpcHeaders headers = reply.headers().with(Media.JSON_CONTENT).with(HttpCall.NOT_STORED);
    Envelope response = new MessageReader(ANY, ANY, 1).read(reply.body(), null).envelopes().get(0);
    if (response.error == null) {
      call.send(200, headers, WRITER.value(Objects.requireNonNull(response.result)::writeTo));
      return;
    }
    int status = status(ErrorObject.read(response.error).code());
    if (status == 401) {
      headers = RpcHeaders.of("WWW-Authenticate", Hosts.challenge(endpoint)).with(headers);
    }
    call.send(status, headers, reply.body());
  }

  /** Tools that fetch a document go by the status. */
  private static int status(int code) {
    return switch (code) {
      case RpcException.UNAUTHENTICATED -> 401;
      case RpcException.METHOD_NOT_FOUND -> 404;
      case RpcException.RATE_LIMITED -> 429;
      case RpcException.INVALID_REQUEST -> 400;
      case RpcException.INTERNAL_ERROR -> 500;
      case RpcException.OVERLOADED, RpcException.DEADLINE_PASSED, RpcException.CANCELLED -> 503;
      default -> 403;
    };
  }
}
