package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What holds for random {@link Values} in each mode, with Jackson as the judge. */
class ValuePropertiesTest {
  private static final int TRIES = 60;

  static Stream<Arguments> everyMode() {
    return Stream.of(Judge.values())
        .flatMap(judge -> judge.methods().stream().map(m -> Arguments.of(judge, m.getName(), m)));
  }

  static Stream<Arguments> jacksonModes() {
    return everyMode().filter(arguments -> arguments.get()[0] != Judge.STRICT);
  }

  private static List<Object> samples(Judge judge, Method method) {
    Random random = new Random(method.getName().hashCode());
    return IntStream.range(0, TRIES).mapToObj(i -> judge.sample(method, random)).toList();
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("jacksonModes")
  void isWhatJacksonWrites(Judge judge, String name, Method method) throws Exception {
    for (Object value : samples(judge, method)) {
      assertThat((Object) judge.byGeneratedCode(name, value))
          .usingComparator(byValue())
          .isEqualTo(Echo.JSON.readTree(judge.byJackson(name, value)));
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("jacksonModes")
  void isReadAsJacksonReadsIt(Judge judge, String name, Method method) throws Exception {
    for (Object value : samples(judge, method)) {
      String json = judge.byJackson(name, value);
      // Jackson cannot read all that it writes, and then nothing may be lost.
      assertThat((Object) judge.echo(name, json))
          .usingComparator(byValue())
          .isEqualTo(judge.echoByJackson(name, json).orElse(Echo.JSON.readTree(json)));
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("everyMode")
  void isWhatItsSchemaSaysAndComesBack(Judge judge, String name, Method method) throws Exception {
    Schema schema = OpenRpcSchemas.of(judge.echo.endpoint.openRpc(), name, "/result/schema");
    for (Object value : samples(judge, method)) {
      JsonNode json = judge.byGeneratedCode(name, value);
      assertThat(schema.validate(json)).as("%s", json).isEmpty();
      if (judge == Judge.STRICT) {
        assertThat((Object) judge.echo(name, json.toString()))
            .usingComparator(byValue())
            .isEqualTo(json);
      }
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("everyMode")
  void isWhatItsToolSays(Judge judge, String name, Method method) throws Exception {
    for (Object value : samples(judge, method).subList(0, 10)) {
      judge.echo.asTools().checkSchemas(name, judge.byGeneratedCode(name, value));
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("everyMode")
  void aWrongValueAnywhereIsServedOrNamed(Judge judge, String name, Method method)
      throws Exception {
    Random random = new Random(1);
    for (Object value : samples(judge, method)) {
      ObjectNode params =
          Echo.JSON.createObjectNode().set("value", judge.byGeneratedCode(name, value));
      ShapePropertiesTest.mutate(params, random);
      JsonNode reply =
          judge.echo.send(
              name, new String(Echo.JSON.writeValueAsBytes(params), StandardCharsets.UTF_8));
      if (!reply.has("result")) {
        assertThat(reply.at("/error/data/fields").propertyNames())
            .as("%s for %s", reply, params)
            .isNotEmpty()
            .allMatch(path -> path.startsWith("value"));
      }
    }
  }

  private static Comparator<Object> byValue() {
    return (one, other) -> Judge.BY_VALUE.compare((JsonNode) one, (JsonNode) other);
  }
}
