package io.stubwright;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Runs around each call that an endpoint admits, batch items and notifications too. It runs on many
 * threads at once, and may block as a method may.
 */
@FunctionalInterface
public interface RpcInterceptor {
  /**
   * Serves the call, as a rule by returning {@code next.proceed()} with stages added. To refuse it,
   * throw or return a failed stage.
   *
   * @return the method's result, or another value of its type; for a stream, null once it has ended
   */
  CompletionStage<@Nullable Object> intercept(RpcContext call, Chain next) throws Exception;

  /** The rest of the way of a call. */
  @FunctionalInterface
  interface Chain {
    /** Goes on, from any thread. It does not throw: a failure is in the stage. */
    CompletionStage<@Nullable Object> proceed();
  }
}
