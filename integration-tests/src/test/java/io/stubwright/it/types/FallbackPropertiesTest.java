package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.jackson.Jackson2Fallback;
import io.stubwright.jackson.Jackson3Fallback;
import io.stubwright.spi.Codec;
import io.stubwright.spi.Fallback;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Random {@link Values} go through each fallback's tokens as they do through its own Jackson. */
class FallbackPropertiesTest {
  private static final int TRIES = 60;

  /** The values that the fallback reads by Jackson's rules alone. */
  record All(
      Values.Times times,
      Values.Formats formats,
      Values.Containers containers,
      Values.Enums enums,
      Values.Unions unions,
      Values.Deduced deduced,
      Values.Made made,
      Map<String, Object> free) {}

  @ParameterizedTest
  @EnumSource(names = {"JACKSON_2", "JACKSON_3"})
  void isWhatJacksonWritesAndReads(Judge judge) throws Exception {
    Codec<All> codec = codec(judge);
    for (Map.Entry<String, JsonNode> sample : samples(judge)) {
      assertSameOutcome(judge, codec, sample.getKey(), sample.getValue());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON_2", "JACKSON_3"})
  void aWrongValueAnywhereIsTakenAsJacksonTakesItOrIsNamed(Judge judge) throws Exception {
    Codec<All> codec = codec(judge);
    Random random = new Random(1);
    for (Map.Entry<String, JsonNode> sample : samples(judge)) {
      ObjectNode holder = Echo.JSON.createObjectNode().set(sample.getKey(), sample.getValue());
      ShapePropertiesTest.mutate(holder, random);
      JsonNode spoilt = holder.path(sample.getKey());
      // Past our limit on exponents, which Jackson does not have.
      if (!spoilt.isMissingNode() && !spoilt.toString().matches("(?is).*e\\+?999999999.*")) {
        assertSameOutcome(judge, codec, sample.getKey(), spoilt);
      }
    }
  }

  private static Codec<All> codec(Judge judge) {
    Fallback fallback = judge == Judge.JACKSON_2 ? new Jackson2Fallback() : new Jackson3Fallback();
    return fallback.bind(new Fallback.Type<All>() {});
  }

  /** Jackson's JSON of random values, by the name of their member. */
  private static List<Map.Entry<String, JsonNode>> samples(Judge judge) throws IOException {
    List<Map.Entry<String, JsonNode>> samples = new ArrayList<>();
    Set<String> names =
        Stream.of(All.class.getRecordComponents())
            .map(RecordComponent::getName)
            .collect(Collectors.toSet());
    for (Method method : judge.methods()) {
      String name = method.getName();
      Random random = new Random(name.hashCode());
      for (int i = 0; i < TRIES && names.contains(name); i++) {
        samples.add(
            Map.entry(
                name, Echo.JSON.readTree(judge.byJackson(name, judge.sample(method, random)))));
      }
    }
    return samples;
  }

  private static void assertSameOutcome(Judge judge, Codec<All> codec, String name, JsonNode json) {
    byte[] bytes = Echo.JSON.writeValueAsBytes(Echo.JSON.createObjectNode().set(name, json));
    JsonReader in = JsonReader.open(bytes, 0, bytes.length, 200);
    All value = codec.read(in);
    in.expectEnd();
    Optional<JsonNode> expected = judge.echoByJackson(name, json.toString());
    if (in.faultCount() > 0) {
      assertThat(expected).as("%s gave %s", json, in.faults()).isEmpty();
      assertThat(in.faults().keySet()).allMatch(path -> path.startsWith(name));
    } else if (expected.isPresent()) {
      try (JsonWriter out = JsonWriter.open(200)) {
        codec.write(out, value);
        JsonNode written = Echo.JSON.readTree(out.toByteArray()).get(name);
        assertThat(Judge.BY_VALUE.compare(written, expected.get()))
            .as("%s for %s", written, expected.get())
            .isZero();
      }
    } else {
      // Jackson has read it, and cannot write it.
      try (JsonWriter out = JsonWriter.open(200)) {
        assertThatThrownBy(() -> codec.write(out, value), "%s", json)
            .isInstanceOf(IllegalArgumentException.class);
      }
    }
  }
}
