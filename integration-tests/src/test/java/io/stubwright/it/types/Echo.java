package io.stubwright.it.types;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Dispatcher;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An endpoint whose methods return their first argument. */
final class Echo {
  static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          // Else the digits of a double depend on the JDK.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  final RpcEndpoint endpoint;
  private EchoTools tools;

  <S> Echo(Class<S> service, Function<S, Dispatcher> dispatcher) {
    Object echo =
        Proxy.newProxyInstance(
            service.getClassLoader(), new Class<?>[] {service}, (self, method, args) -> args[0]);
    endpoint = RpcEndpoint.builder().add(dispatcher.apply(service.cast(echo))).build();
  }

  /** JSON that is written with single quotes. */
  static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  synchronized EchoTools asTools() {
    if (tools == null) {
      tools = new EchoTools(this);
    }
    return tools;
  }

  RpcTransport transport() {
    return RpcTransport.inProcess(endpoint);
  }

  JsonNode send(String method, String params) {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\",\"params\":" + params + "}";
    return JSON.readTree(endpoint.handle(request.getBytes(UTF_8)).join());
  }

  /** The result for the one parameter, or the whole reply if it is an error. */
  JsonNode result(String method, String value) {
    JsonNode reply = send(method, "{\"value\":" + value.replace('\'', '"') + "}");
    return reply.has("result") ? reply.get("result") : reply;
  }

  /** The faults of the one parameter; a missing node if it has none. */
  JsonNode faults(String method, String value) {
    return result(method, value).at("/error/data/fields");
  }
}
