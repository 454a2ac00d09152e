package io.stubwright;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Serves the methods that no service of an endpoint has, as a gateway does. It is called from many
 * threads at once, may block, and finds the rest of the call in {@link RpcContext#current}.
 */
@FunctionalInterface
public interface RpcMethodHandler {
  /**
   * Serves one request or notification. An {@link RpcException} is the call's answer, even one that
   * another server has sent.
   *
   * @param method the caller's own text
   * @param params an object, an array, or a missing node if there are none
   * @return the result, which is dropped for a notification. It is cancelled when the call is.
   */
  CompletionStage<? extends @Nullable JsonNode> handle(String method, JsonNode params)
      throws Exception;
}
