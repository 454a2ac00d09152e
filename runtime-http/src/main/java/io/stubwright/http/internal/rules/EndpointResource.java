package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.MessageReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The path on which an endpoint is mounted. */
public final class EndpointResource implements Resource {
  private static final List<String> METHODS = List.of("POST", "GET", "HEAD");

  /** A longer message is not searched for cancels, since that would cost a full server time. */
  private static final int LONGEST_CANCELS = 1 << 16;

  private final RpcEndpoint endpoint;
  private final Duration heartbeat;
  private final CachedReplies cached;

  /** Null unless the endpoint serves a protocol that has HTTP rules of its own. */
  private final @Nullable HttpBinding binding;

  public EndpointResource(RpcEndpoint endpoint, Duration heartbeat) {
    this.endpoint = endpoint;
    this.heartbeat = heartbeat;
    this.cached = new CachedReplies(endpoint);
    cached.warnOfSharedMethodsThatAreProtected();
    Overlay overlay = Hosts.overlay(endpoint);
    binding = overlay == null ? null : overlay.overHttp(Hosts.challenge(endpoint));
  }

  @Override
  public List<String> methods() {
    return binding == null ? METHODS : List.of("POST");
  }

  @Override
  public boolean isStrictAboutOrigins() {
    return Hosts.isStrictAboutOrigins(endpoint);
  }

  @Override
  public void serve(HttpCall call) throws IOException {
    RpcRemote remote = Hosts.withContext(endpoint, call.remote());
    if (call.method().equals("POST")) {
      servePost(call, remote);
    } else {
      QueryCall query = new QueryCall(endpoint, remote.query());
      ExchangeResponder responder =
          new ExchangeResponder(
              call, heartbeat, (to, reply) -> cached.send(query.method, to, reply));
      call.discardBody(
          () -> admit(call, query.message, () -> responder.serve(endpoint, remote, query.message)));
    }
  }

  private void servePost(HttpCall call, RpcRemote remote) throws IOException {
    ExchangeResponder responder =
        binding == null
            ? new ExchangeResponder(call, heartbeat, this::sendReply)
            : BoundPost.responder(call, heartbeat, binding);
    RequestBody body =
        new RequestBody(call, Hosts.budget(endpoint), endpoint.limits().maxMessageSize());
    call.flow().onFailure(body::release);
    Consumer<byte[]> run =
        message -> {
          // From here on the engine pays for the message.
          body.release();
          responder.serve(endpoint, remote, message);
        };
    call.flow()
        .read(
            body,
            () -> {
              if (body.isEncoded() && IoThread.isCurrent()) {
                // A few bytes can inflate to megabytes, while the thread's other callers would
                // wait.
                call.admit(() -> false, () -> run.accept(body.message()));
              } else {
                byte[] message = body.message();
                admit(call, message, () -> run.accept(message));
              }
            });
  }

  private void admit(HttpCall call, byte[] message, CallFlow.Step work) throws IOException {
    if (Hosts.mayRunHere(endpoint, message)) {
      call.admitHere(() -> false, work);
    } else {
      call.admit(() -> onlyCancels(message), work);
    }
  }

  /** Cancels make room, so a server that is full must still take them. */
  private boolean onlyCancels(byte[] message) {
    RpcLimits limits = endpoint.limits();
    MessageReader reader =
        new MessageReader(
            LONGEST_CANCELS, limits.maxNesting(), limits.maxBatch(), endpoint.dialect());
    return reader.read(message, null).envelopes().stream()
        .allMatch(envelope -> envelope.notifies(Control.cancelMethod(endpoint.dialect())));
  }

  private void sendReply(HttpCall call, ExchangeResponder.Reply reply) throws IOException {
    if (reply.body().length == 0) {
      call.sendEmpty(endpoint.dialect().noReplyStatus(), reply.headers());
    } else {
      call.send(200, reply.headers().with(Media.JSON_CONTENT), reply.body());
    }
  }
}
