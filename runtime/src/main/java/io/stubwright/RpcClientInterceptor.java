package io.stubwright;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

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

  /** A call that is about to be sent. For one thread at a time. */
  interface Call {
    /** The wire name. */
    String method();

    /** Whether no reply is due. */
    boolean isNotification();

    /** Whether the method is {@link RpcReadOnly}, and so safe to send again. */
    boolean isReadOnly();

    /**
     * Sets a header of the HTTP request; in a batch the first call that sets one wins. A connection
     * has no headers for a call, and carries only {@code traceparent} and {@code tracestate}.
     */
    void setHeader(String name, String value);
  }
}
