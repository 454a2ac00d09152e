package io.stubwright.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.internal.json.MalformedJson;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReaderTest {
  private static final Names AB = Names.of("a", "b");

  /** In the middle of a larger array, as {@code params} is. */
  private static JsonReader reader(String json) {
    byte[] bytes = ("##" + json.replace('\'', '"') + "##").getBytes(UTF_8);
    return JsonReader.open(bytes, 2, bytes.length - 2, 20);
  }

  private static List<Integer> params(JsonReader in, Names names) {
    List<Integer> found = new ArrayList<>();
    in.beginParams(names);
    for (int param = in.nextParam(names); param != JsonReader.END; param = in.nextParam(names)) {
      found.add(param);
      in.readInt();
    }
    return found;
  }

  @ParameterizedTest
  @CsvSource({"5, 5", "5.0, 5", "50e-1, 5", "-0, 0", "0e999999999, 0", "-2147483648, -2147483648"})
  void aWholeNumberIsAnIntHoweverItIsWritten(String json, int expected) {
    JsonReader in = reader(json);

    assertThat(in.readInt()).isEqualTo(expected);
    assertThat(in.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5.5",
        "2147483648",
        "1e999999999",
        "1e-999999999",
        "1e99999999999",
        "'5'",
        "null",
        "[[5]]",
        "{'a':5}"
      })
  void anythingElseIsOneFaultAndIsPassedOver(String json) {
    JsonReader in = reader("[" + json + ", 7]");

    assertThat(params(in, AB)).containsExactly(0, 1);
    assertThat(in.faults()).containsOnlyKeys("a");
    assertThat(in.faultCount()).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 70})
  void unknownAndRepeatedParametersAreFaults(int count) {
    Names names =
        Names.of(IntStream.range(0, count).mapToObj(i -> "name" + i).toArray(String[]::new));
    JsonReader in = reader("{'name1': 1, 'Name0': [], 'name1': 2}");

    assertThat(params(in, names)).containsExactly(1);
    assertThat(in.faults())
        .isEqualTo(
            Map.of(
                "Name0",
                List.of("is not a parameter; did you mean name0?"),
                "name1",
                List.of("is given twice")));
  }

  @Test
  void anAliasIsReadAsItsName() {
    Names names = AB.withAliases(Map.of("β", 1));
    JsonReader in = reader("{'β': 'β', 'c': 0}");

    in.beginObject();
    assertThat(in.nextMember(names)).isEqualTo(1);
    assertThat(in.readOneOf(names, JsonReader.UNKNOWN)).isEqualTo(1);
    assertThat(in.nextMember(names)).isEqualTo(JsonReader.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'t': 'b', 'x': {'t': 'a'}}",
        "{'x': {'t': 'a'}, 't': 'b'}",
        "{'é': ['t', {'t': 'a'}], 'y': 't', 't': 'b'}"
      })
  void aTagIsFoundAnywhereAndTheWholeObjectIsStillThere(String json) {
    JsonReader in = reader(json);

    assertThat(in.readVariant("t", AB)).isEqualTo(1);
    assertThat(JsonNodeCodec.INSTANCE.readObject(in))
        .isEqualTo(JsonNodeCodec.INSTANCE.read(reader(json)));
    in.expectEnd();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{}", "{'t': 'c', 'x': {}}", "{'t': {'t': 'a'}}", "{'x': [{'t': 'a'}], 't': 1}"})
  void anObjectWithNoKnownTagIsPassedOver(String json) {
    JsonReader in = reader("[" + json + ", 7]");
    in.nextElement();

    assertThat(in.readVariant("t", AB)).isEqualTo(JsonReader.UNKNOWN);
    assertThat(in.faults()).isEqualTo(Map.of("[0].t", List.of("must be one of a, b")));
    assertThat(in.nextElement()).isTrue();
    assertThat(in.readInt()).isEqualTo(7);
  }

  @Test
  void aCodecThatThrowsInsideItsValueLeavesTheReaderPastIt() {
    Codec<String> careless =
        new Codec<>() {
          @Override
          public String read(JsonReader in) {
            in.beginObject();
            throw new IllegalArgumentException("has " + in.nextName());
          }

          @Override
          public void write(JsonWriter out, String value) {
            out.writeString(value);
          }
        };
    JsonReader in = reader("[{'x': [1, {}], 'y': 2}, 7]");
    in.nextElement();

    assertThat(in.readWith(careless, "none")).isEqualTo("none");
    assertThat(in.faults()).isEqualTo(Map.of("[0]", List.of("has x")));
    assertThat(in.nextElement()).isTrue();
    assertThat(in.readInt()).isEqualTo(7);
  }

  @Test
  void aCodecThatTripsOverItsValueGivesAFaultAndKeepsItsOwnWordsPrivate() {
    Codec<String> careless =
        new Codec<>() {
          @Override
          public String read(JsonReader in) {
            return in.readString().substring(5);
          }

          @Override
          public void write(JsonWriter out, String value) {
            out.writeString(value);
          }
        };
    JsonReader in = reader("'abc'");

    assertThat(in.readWith(careless, "none")).isEqualTo("none");
    assertThat(in.faults()).isEqualTo(Map.of("", List.of("is not valid")));
  }

  @Test
  void freeFormNumbersKeepTheirValue() {
    assertThat(
            AnyCodec.INSTANCE.read(
                reader(
                    "[1, 4294967296, 99999999999999999999, 0.1, 0.10000000000000000001, 1e400]")))
        .isEqualTo(
            List.of(
                1,
                4294967296L,
                new BigInteger("99999999999999999999"),
                0.1,
                new BigDecimal("0.10000000000000000001"),
                new BigDecimal("1e400")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[1,", "1 2", "[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]"})
  void textThatIsNotOneValueWithinTheLimitsThrows(String json) {
    assertThatExceptionOfType(MalformedJson.class)
        .isThrownBy(
            () -> {
              JsonReader in = reader(json);
              in.skip();
              in.expectEnd();
            });
  }
}
