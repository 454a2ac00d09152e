package io.stubwright.it.engine;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Raw messages, in which single quotes stand for double ones. */
public final class Wire {
  record Response(JsonNode body, RpcHeaders headers) {
    int code() {
      return body.at("/error/code").asInt(0);
    }
  }

  private Wire() {}

  public static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
  }

  public static JsonNode json(String json) {
    return JsonMapper.shared().readTree(bytes(json));
  }

  public static String request(String method, String params) {
    return "{'jsonrpc':'2.0','id':1,'method':'" + method + "','params':" + params + "}";
  }

  public static String notification(String method, String params) {
    return "{'jsonrpc':'2.0','method':'" + method + "','params':" + params + "}";
  }

  public static String batch(String... items) {
    return "[" + String.join(",", items) + "]";
  }

  static JsonNode handle(RpcEndpoint endpoint, String message) {
    return handle(endpoint, bytes(message));
  }

  static JsonNode handle(RpcEndpoint endpoint, byte[] message) {
    byte[] reply = endpoint.handle(message).orTimeout(30, TimeUnit.SECONDS).join();
    return JsonMapper.shared().readTree(reply);
  }

  /** As a transport would, for a caller that takes no stream items. */
  static Response exchange(RpcEndpoint endpoint, RpcRemote remote, String message) {
    CompletableFuture<Response> response = new CompletableFuture<>();
    RpcExchange.Responder responder =
        new RpcExchange.Responder() {
          @Override
          public boolean acceptsItems() {
            return false;
          }

          @Override
          public void item(byte[] item, RpcHeaders headers) {
            response.completeExceptionally(new AssertionError("An item was sent"));
          }

          @Override
          public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
            response.complete(new Response(JsonMapper.shared().readTree(reply), headers));
          }
        };
    endpoint.exchange(remote, responder).run(bytes(message));
    return response.orTimeout(30, TimeUnit.SECONDS).join();
  }

  static int codeOf(ThrowableAssert.ThrowingCallable call) {
    return Assertions.assertThatExceptionOfType(RpcException.class)
        .isThrownBy(call)
        .actual()
        .code();
  }
}
