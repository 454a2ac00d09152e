package io.stubwright.internal.overlay;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.wire.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * How an {@link Overlay} travels over HTTP. Its path takes only POST, from callers that accept
 * JSON, and is strict about origins. The protocol decides the rest for each message. Thread-safe.
 */
@FunctionalInterface
public interface HttpBinding {
  /** Called once the caller is authenticated and the message is read, before any call starts. */
  Terms termsOf(Post post);

  /**
   * A message, and who has sent it.
   *
   * @param refusal why the authenticator did not let them in, if it did not
   */
  record Post(
      RpcRemote remote, RpcPrincipal principal, @Nullable Throwable refusal, Envelope message) {}

  /** How one message is served. */
  interface Terms {
    /** Whether the engine takes the message. If not, {@link #response} is given no reply. */
    boolean runs();

    /** A cancel reaches only calls that came with an equal key. */
    String cancelKey();

    /**
     * The response, unless events have started one.
     *
     * @param reply empty if there is none
     * @param failed whether the call ended in an error
     */
    Response response(byte[] reply, boolean failed);
  }

  /** A whole response, whose body is JSON or empty. */
  @SuppressWarnings("ArrayRecordComponent") // It only passes the bytes on, and is never compared.
  record Response(int status, RpcHeaders headers, byte[] body) {}
}
