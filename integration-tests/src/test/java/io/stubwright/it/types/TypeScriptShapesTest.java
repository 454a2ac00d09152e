package io.stubwright.it.types;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.typescript.Node;
import io.stubwright.ws.RpcWsServer;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Random values of every shape are decoded by the generated TypeScript, and encoded again. */
@ExtendWith(Node.class)
class TypeScriptShapesTest {
  @Test
  void everyShapeComesBackEqual() throws Exception {
    RpcEndpoint endpoint = RpcEndpoint.builder().build();
    try (RpcWsServer server = RpcWsServer.builder().port(0).mount("/rpc", endpoint).start();
        Node.Script echo = Node.start("echo", Map.of("WS_URL", server.uri("/rpc").toString()))) {
      eventually().until(() -> endpoint.sessions().size() == 5);
      RpcTransport shapes = peer(endpoint, "shapes");
      RpcTransport models = peer(endpoint, "models");

      roundTrips(Shapes.class, new ShapesClient(shapes));
      roundTrips(JacksonModels.class, new JacksonModelsClient(models));
      roundTrips(Unions.class, new Unions_StrictClient(peer(endpoint, "unions")));
      roundTrips(Unions.class, new Unions_TwoClient(peer(endpoint, "unions-two")));

      valuesRoundTrip(new Values_TwoClient(peer(endpoint, "values")));
      endpoint.sessions().forEach(session -> session.close());
      assertThat(echo.output()).doesNotContain("Error");
    }
  }

  /** A value comes back from TypeScript as it does from a Java server. */
  private static void valuesRoundTrip(Values.Two client) throws Exception {
    Judge judge = Judge.JACKSON_2;
    for (Method method : judge.methods()) {
      Random random = new Random(method.getName().hashCode());
      for (int i = 0; i < 20; i++) {
        Object value = judge.sample(method, random);
        String name = method.getName();
        JsonNode expected = judge.echo(name, judge.byGeneratedCode(name, value).toString());
        JsonNode back = judge.byGeneratedCode(name, method.invoke(client, value));
        assertThat(Judge.BY_VALUE.compare(back, expected)).as("%s for %s", back, expected).isZero();
      }
    }
  }

  private static RpcTransport peer(RpcEndpoint endpoint, String serving) {
    return endpoint.sessions().stream()
        .filter(session -> serving.equals(session.remote().query().get("serves")))
        .findFirst()
        .orElseThrow()
        .peer();
  }

  private static void roundTrips(Class<?> service, Object client) throws Exception {
    Samples.Shape parent =
        Arrays.stream(service.getAnnotatedInterfaces())
            .map(type -> Samples.Shape.of(type, null))
            .findFirst()
            .orElse(null);
    for (Method method : service.getMethods()) {
      Samples samples = new Samples(new Random(method.getName().hashCode()));
      for (int i = 0; i < 20; i++) {
        Object value = samples.next(Samples.Shape.of(method.getAnnotatedReturnType(), parent));
        assertThat(method.invoke(client, value))
            .as(method.getName())
            .usingRecursiveComparison()
            .isEqualTo(value);
      }
    }
  }
}
