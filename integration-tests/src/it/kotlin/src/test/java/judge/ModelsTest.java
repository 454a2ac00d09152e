package judge;

import static judge.Wire.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.module.kotlin.KotlinModule;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Each case goes to the code that kapt generated, and to that from class files. */
class ModelsTest {
  private static final List<Wire> STRICT =
      List.of(
          Wire.echo(shop.Strict.class, shop.StrictDispatcher::new),
          Wire.echo(Compiled.Strict.class, Compiled_StrictDispatcher::new));
  private static final List<Wire> SECOND =
      List.of(
          Wire.echo(shop.Second.class, shop.SecondDispatcher::new),
          Wire.echo(Compiled.Second.class, Compiled_SecondDispatcher::new));
  private static final List<Wire> THIRD =
      List.of(
          Wire.echo(shop.Third.class, shop.ThirdDispatcher::new),
          Wire.echo(Compiled.Third.class, Compiled_ThirdDispatcher::new));

  private static final ObjectMapper JACKSON_2 =
      new ObjectMapper()
          .registerModule(new KotlinModule.Builder().build())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  private static final JsonMapper JACKSON_3 =
      JsonMapper.builder()
          .addModule(new tools.jackson.module.kotlin.KotlinModule.Builder().build())
          .build();

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/cases.txt", delimiter = '|')
  void strict(String method, String value, String expected) {
    for (Wire wire : STRICT) {
      JsonNode reply = wire.call(method, "[" + value + "]");
      if (expected.startsWith("!")) {
        assertThat(reply.at("/error/data/fields").propertyNames())
            .as("%s", reply)
            .containsExactly(expected.substring(1));
      } else if (expected.equals("-")) {
        assertThat(reply.at("/error/code").intValue()).isEqualTo(-32601);
      } else {
        assertThat(reply.has("result") ? reply.get("result") : reply)
            .isEqualTo(json(expected.equals("=") ? value : expected));
      }
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/cases.txt", delimiter = '|')
  void asJackson2(ArgumentsAccessor row) {
    agree(row, "2", SECOND, () -> JACKSON_2.writeValueAsString(JACKSON_2.readValue(text(row), type(row))));
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "/cases.txt", delimiter = '|')
  void asJackson3(ArgumentsAccessor row) {
    agree(row, "3", THIRD, () -> JACKSON_3.writeValueAsString(JACKSON_3.readValue(text(row), type(row))));
  }

  @Test
  void bothWaysGiveOneDocument() {
    for (List<Wire> both : List.of(STRICT, SECOND, THIRD)) {
      // As text, so that the order of members counts.
      assertThat(comparable(both.get(1))).isEqualTo(comparable(both.get(0)));
    }
  }

  @Test
  void onlyAClassFileTellsTheValuesOfAnEnum() {
    assertThat(schemas(THIRD.get(0)).get("Worded").has("enum")).isFalse();
    assertThat(schemas(THIRD.get(0)).get("Coded").has("enum")).isFalse();
    assertThat(schemas(THIRD.get(1)).at("/Worded/enum")).isEqualTo(json("['yes','no']"));
  }

  @Test
  void aMemberWithADefaultIsNotRequiredButIsAlwaysWritten() {
    JsonNode defaults = schemas(STRICT.get(0)).get("Defaults");

    assertThat(defaults.get("required")).isEqualTo(json("['name']"));
    assertThat(defaults.at("/properties/size/x-has-default").booleanValue()).isTrue();
  }

  private static void agree(
      ArgumentsAccessor row, String version, List<Wire> wires, Callable<String> jackson) {
    JsonNode expected;
    try {
      expected = json(jackson.call());
    } catch (Exception refused) {
      expected = null;
    }
    if (row.size() > 3 && row.getString(3).contains("+" + version)) {
      assertThat(expected).as("what Jackson refuses").isNull();
      expected = json(row.getString(1));
    } else if (row.size() > 3 && row.getString(3).contains(version)) {
      assertThat(expected).as("what Jackson takes").isNotNull();
      expected = null;
    }
    for (Wire wire : wires) {
      JsonNode reply = wire.call(row.getString(0), "[" + row.getString(1) + "]");
      if (expected == null) {
        assertThat(reply.at("/error/code").asInt(0)).as("%s", reply).isEqualTo(-32602);
      } else {
        assertThat(reply.has("result") ? reply.get("result") : reply).isEqualTo(expected);
      }
    }
  }

  private static String text(ArgumentsAccessor row) {
    return json(row.getString(1)).toString();
  }

  private static Class<?> type(ArgumentsAccessor row) {
    return List.of(shop.AllEchoes.class.getMethods()).stream()
        .filter(method -> method.getName().equals(row.getString(0)))
        .findFirst()
        .orElseThrow()
        .getReturnType();
  }

  private static String comparable(Wire wire) {
    return ((ObjectNode) schemas(wire)).without(List.of("Coded", "Worded", "Shown")).toPrettyString();
  }

  private static JsonNode schemas(Wire wire) {
    return wire.document().at("/components/schemas");
  }
}
