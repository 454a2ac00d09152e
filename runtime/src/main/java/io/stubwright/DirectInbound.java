package io.stubwright;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A message given to {@link RpcEndpoint#handle}, with no transport around it. */
final class DirectInbound extends Inbound {
  private final CompletableFuture<byte[]> reply = new CompletableFuture<>();
  private final Session session;
  private final Decoder decoder;

  private DirectInbound(RpcEndpoint endpoint, Identity identity) {
    super(endpoint, endpoint.limits, new MemoryLease(endpoint.budget));
    decoder = new Decoder(endpoint.routes, RpcHeaders.empty(), memory);
    session = new RequestSession(identity, this);
  }

  static CompletableFuture<byte[]> serve(RpcEndpoint endpoint, byte[] message) {
    Identity identity =
        endpoint.options.authenticator == null
            ? Identity.UNKNOWN
            : endpoint.admission.identify(RpcRemote.UNKNOWN, null);
    DirectInbound inbound = new DirectInbound(endpoint, identity);
    @Nullable Decoder decoder = identity.refusal() == null ? inbound.decoder() : null;
    try {
      inbound.memory.receive(message);
      inbound.load(endpoint.limits.reader.read(message, decoder));
      inbound.runCalls();
    } catch (RuntimeException | Error unexpected) {
      inbound.memory.release();
      throw unexpected;
    }
    return inbound.reply;
  }

  @Override
  Session session() {
    return session;
  }

  @Override
  Decoder decoder() {
    return decoder;
  }

  @Override
  boolean isAbortable() {
    return false;
  }

  @Override
  void sendReply(byte[] bytes) {
    reply.complete(bytes);
  }
}
