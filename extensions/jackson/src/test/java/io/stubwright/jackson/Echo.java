package io.stubwright.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcEndpoint;
import java.lang.reflect.Proxy;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Services that return their argument, and calls to them. */
final class Echo {
  private static final JsonMapper TREES =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private Echo() {}

  static <T> T of(Class<T> service) {
    return service.cast(
        Proxy.newProxyInstance(
            service.getClassLoader(), new Class<?>[] {service}, (self, method, given) -> given[0]));
  }

  /** The result, the faulty fields, or the code of another error. */
  static JsonNode call(RpcEndpoint endpoint, String method, String argument) {
    String request =
        "{'jsonrpc':'2.0','id':1,'method':'%s','params':[%s]}".formatted(method, argument);
    JsonNode reply =
        TREES.readTree(endpoint.handle(request.replace('\'', '"').getBytes(UTF_8)).join());
    if (reply.has("result")) {
      return reply.get("result");
    }
    return reply.at("/error/data").has("fields")
        ? reply.at("/error/data/fields")
        : reply.at("/error/code");
  }

  /** Takes single quotes for double ones. */
  static JsonNode json(String text) {
    return TREES.readTree(text.replace('\'', '"'));
  }
}
