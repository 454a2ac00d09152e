package io.stubwright;

import io.stubwright.internal.client.Untyped;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Carries the calls of generated clients. Thread-safe. */
public interface RpcTransport {
  /** Calls an endpoint in this JVM, through real bytes and with no socket. */
  static RpcInProcess inProcess(RpcEndpoint endpoint) {
    return new RpcInProcess(endpoint);
  }

  /** Starts an empty batch. */
  RpcBatch batch();

  /** A view whose calls, streams too, have this time-out. It shares the connection. */
  RpcTransport withTimeout(Duration timeout);

  /**
   * Calls a method for which there is no generated client, and does not block. Over a connection it
   * does not get the items of a stream.
   *
   * @param params an object or an array; a missing or null node for none
   */
  default CompletableFuture<JsonNode> call(String method, JsonNode params) {
    return caller().callAsync(Untyped.request(method, params));
  }

  /**
   * Sends a notification for which there is no generated client, and does not block.
   *
   * @param params an object or an array; a missing or null node for none
   * @return completes when it is sent; over HTTP, when the server has answered the request
   */
  default CompletableFuture<@Nullable Void> notify(String method, JsonNode params) {
    return caller().callAsync(Untyped.notification(method, params));
  }

  /** For generated clients. */
  Caller caller();
}
