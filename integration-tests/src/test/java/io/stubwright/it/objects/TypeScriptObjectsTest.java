package io.stubwright.it.objects;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.it.typescript.Node;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.ws.RpcWsServer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Every shape comes back from a TypeScript server as if its JSON had been read at once. */
@ExtendWith(Node.class)
class TypeScriptObjectsTest {
  private static final String REFUSED = "refused";
  private static final String SCRIPT =
      """
      import { serveJarJACKSON2, WebSocketTransport } from "./module/client.js";

      const echo = new Proxy({}, { get: () => (params: object) => Object.values(params)[0] });
      serveJarJACKSON2(new WebSocketTransport(process.env.WS_URL!, { reconnect: false }), echo);
      """;

  @Test
  void everyShapeComesBackEqual() throws Exception {
    Compiled compiled = Compiled.of(2);
    Compiled.Service service =
        compiled.services.stream()
            .filter(one -> one.name().equals("api.JarJACKSON2"))
            .findFirst()
            .orElseThrow();
    RpcEndpoint java = compiled.endpoint(service);
    RpcEndpoint endpoint = RpcEndpoint.builder().build();
    try (RpcWsServer server = RpcWsServer.builder().port(0).mount("/rpc", endpoint).start();
        Node.Script script =
            Node.start(
                compiled.described(service),
                SCRIPT,
                Map.of("WS_URL", server.uri("/rpc").toString()))) {
      eventually().until(() -> endpoint.sessions().size() == 1);
      RpcSession session = endpoint.sessions().iterator().next();
      Object client =
          compiled
              .load(service.name() + "Client")
              .getConstructor(RpcTransport.class)
              .newInstance(session.peer());
      JsonNode document = java.openRpc();
      SoftAssertions softly = new SoftAssertions();
      for (Shape shape : service.shapes()) {
        String name = "echo" + shape.name();
        Method echo =
            compiled
                .load(service.name())
                .getMethod(name, compiled.load("models." + shape.name() + "$T"));
        @SuppressWarnings("unchecked")
        Codec<Object> codec = (Codec<Object>) java.method(name).orElseThrow().result();
        for (String json : shape.inputs(service, document)) {
          Object value = read(codec, json.getBytes(UTF_8));
          try (JsonWriter out = JsonWriter.open(20)) {
            codec.write(out, value);
            softly
                .assertThat(echoed(echo, client, value))
                .as("%s, %s", shape, json)
                .usingRecursiveComparison()
                // JavaScript has no 1.0, so in an Object that comes back as 1.
                .withEqualsForType(
                    (one, other) -> one.doubleValue() == other.doubleValue(), Number.class)
                .isEqualTo(read(codec, out.toByteArray()));
          }
        }
      }
      softly.assertAll();
      session.close();
      assertThat(script.output()).doesNotContain("Error");
    }
  }

  /** Some shapes write what they cannot read. */
  private static Object read(Codec<Object> codec, byte[] json) {
    JsonReader in = JsonReader.open(json, 0, json.length, 20);
    Object value = codec.read(in);
    return in.faultCount() == 0 ? value : REFUSED;
  }

  private static Object echoed(Method echo, Object client, Object value)
      throws IllegalAccessException {
    try {
      return echo.invoke(client, value);
    } catch (InvocationTargetException failure) {
      assertThat(failure).hasCauseInstanceOf(RpcException.class);
      return REFUSED;
    }
  }
}
