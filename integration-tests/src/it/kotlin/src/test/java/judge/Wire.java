package judge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Dispatcher;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends JSON, which is written with single quotes, to an endpoint. */
record Wire(RpcEndpoint endpoint) {
  static Wire to(Dispatcher dispatcher) {
    return new Wire(RpcEndpoint.builder().add(dispatcher).build());
  }

  static <S> Wire echo(Class<S> service, Function<S, Dispatcher> dispatcher) {
    Object echo =
        Proxy.newProxyInstance(
            service.getClassLoader(), new Class<?>[] {service}, (self, method, args) -> args[0]);
    return to(dispatcher.apply(service.cast(echo)));
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text.replace('\'', '"'));
  }

  JsonNode document() {
    return call("rpc.discover", "[]").required("result");
  }

  JsonNode call(String method, String params) {
    JsonNode request = json("{'jsonrpc':'2.0','id':1,'method':'%s','params':%s}".formatted(method, params));
    return JsonMapper.shared().readTree(endpoint.handle(request.toString().getBytes(UTF_8)).join());
  }
}
