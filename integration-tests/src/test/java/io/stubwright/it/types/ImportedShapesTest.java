package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.imports.Imports;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/**
 * Random values go from a service's own client through an imported dispatcher and client to that
 * service, and all the way back.
 */
class ImportedShapesTest {
  private static final int TRIES = 25;

  private record Echoed(String name, Class<?> service, Echo echo) {}

  private static final List<Echoed> ECHOED =
      List.of(
          new Echoed("shapes", Shapes.class, new Echo(Shapes.class, ShapesDispatcher::new)),
          new Echoed(
              "models",
              JacksonModels.class,
              new Echo(JacksonModels.class, JacksonModelsDispatcher::new)),
          new Echoed(
              "unions",
              Unions.Strict.class,
              new Echo(Unions.Strict.class, Unions_StrictDispatcher::new)),
          new Echoed("values", Judge.STRICT.service, Judge.STRICT.echo));
  private static final RpcEndpoint DESK =
      RpcEndpoint.builder().add(new DeskDispatcher(new MethodsTest.Clerk())).build();

  private static Imports imports;

  @BeforeAll
  static void importAll(@TempDir Path folder) throws IOException {
    Map<String, JsonNode> documents = new HashMap<>(Map.of("desk", DESK.openRpc()));
    ECHOED.forEach(each -> documents.put(each.name(), each.echo().endpoint.openRpc()));
    imports = new Imports(folder, documents);
  }

  @AfterAll
  static void close() throws IOException {
    if (imports != null) {
      imports.close();
    }
  }

  private static RpcTransport relay(String name, RpcEndpoint original)
      throws ReflectiveOperationException {
    return RpcTransport.inProcess(
        RpcEndpoint.builder()
            .add(imports.relay(name + ".Api", RpcTransport.inProcess(original)))
            .build());
  }

  static List<Arguments> methods() throws ReflectiveOperationException {
    List<Arguments> all = new ArrayList<>();
    for (Echoed each : ECHOED) {
      Class<?> service = each.service();
      var constructor =
          Class.forName(service.getName().replace('$', '_') + "Client")
              .getConstructor(RpcTransport.class);
      Object direct = constructor.newInstance(each.echo().transport());
      Object relayed = constructor.newInstance(relay(each.name(), each.echo().endpoint));
      Samples.Shape parent =
          Stream.of(service.getAnnotatedInterfaces())
              .map(type -> Samples.Shape.of(type, null))
              .findFirst()
              .orElse(null);
      for (Method method : service.getMethods()) {
        Samples.Shape shape = Samples.Shape.of(method.getAnnotatedReturnType(), parent);
        all.add(Arguments.of(each.name() + "." + method.getName(), method, shape, direct, relayed));
      }
    }
    return all;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("methods")
  void aValueComesBackAsFromTheServiceItself(
      String name, Method method, Samples.Shape shape, Object direct, Object relayed)
      throws ReflectiveOperationException {
    Random random = new Random(name.hashCode());
    for (int i = 0; i < TRIES; i++) {
      Object value = new Samples(random, name.startsWith("values")).next(shape);

      assertThat(method.invoke(relayed, value))
          .usingRecursiveComparison()
          .withEqualsForType((one, other) -> one.pattern().equals(other.pattern()), Pattern.class)
          .isEqualTo(method.invoke(direct, value));
    }
  }

  @Test
  void defaultsHeadersStreamsAndErrorsSurvive() throws Exception {
    RpcTransport transport = relay("desk", DESK);
    Desk desk = new DeskClient(transport);
    UUID session = new UUID(1, 2);

    assertThat(transport.call("desk.defaults", Echo.json("{'the_id': 1}")).join().asString())
        .isEqualTo("42 1 PT5S [RED, BLUE]");
    assertThat(transport.call("desk.defaults", Echo.json("[null, 2]")).join().asString())
        .isEqualTo("null 2 PT5S [RED, BLUE]");
    assertThat(desk.hover(new Desk.Position("a", 3))).isEqualTo(new Desk.Position("a", 3));
    assertThat(desk.who(2, Optional.of(session))).isEqualTo("2 Optional[" + session + "]");
    try (Stream<Integer> items = desk.count(3)) {
      assertThat(items).containsExactly(0, 1, 2);
    }
    assertThatExceptionOfType(Desk.Closed.class).isThrownBy(() -> desk.failNow(0));
    assertThatExceptionOfType(Desk.Refused.class)
        .isThrownBy(() -> desk.failNow(1))
        .withMessage("not today");
    assertThatExceptionOfType(Desk.Overdrawn.class)
        .isThrownBy(() -> desk.failNow(2))
        .matches(error -> error.data().by() == 5);
  }
}
