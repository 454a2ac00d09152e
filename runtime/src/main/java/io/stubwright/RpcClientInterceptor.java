package io.stubwright;

import io.stubwright.internal.wire.Trees;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Runs around each call that a client makes, on the caller's thread; for a batch, when it is sent.
 * It is shared between threads.
 */
@FunctionalInterface
public interface RpcClientInterceptor {
  /**
   * Makes the call, as a rule by returning {@code next.proceed()} with stages added. Proceeding
   * again sends the call again. A call of a batch that proceeds late travels alone.
   *
   * @return the result, or another value of its type; for a stream, null once it has ended
   */
  CompletionStage<@Nullable Object> intercept(Call call, RpcInterceptor.Chain next)
      throws Exception;

  /** The call that is intercepted. For one thread at a time. */
  interface Call {
    /** The wire name. */
    String method();

    /** Whether no reply is due. */
    boolean isNotification();

    /** Whether the method is {@link RpcReadOnly}, and so safe to send again. */
    boolean isReadOnly();

    /**
     * Sets a header of the HTTP request. Calls whose headers differ do not share a request. A
     * connection has no headers for a call, and carries only {@code traceparent} and {@code
     * tracestate}.
     */
    void setHeader(String name, String value);

    /**
     * The arguments as they are sent: an object, an array, or a missing node if there are none.
     * Each use parses them anew, and changing the tree changes nothing.
     */
    default JsonNode params() {
      return Trees.read(null);
    }

    /**
     * The headers of the response to the latest try. They are empty until that response has begun,
     * and on a connection.
     */
    default RpcHeaders responseHeaders() {
      return RpcHeaders.empty();
    }
  }
}
