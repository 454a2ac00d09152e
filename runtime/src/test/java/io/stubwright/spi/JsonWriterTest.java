package io.stubwright.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class JsonWriterTest {
  private final JsonWriter out = JsonWriter.open(10);

  private String written() {
    return new String(out.toByteArray(), UTF_8);
  }

  @Test
  void anyStringSurvivesWhereverItsPairsAndTheBufferEnd() {
    Random random = new Random(1);
    List<String> pieces =
        List.of("a", "\"", "\\", "\n", "\1", "\177", "é", "数", "😀", "\ud83d", "\ude00");
    for (int i = 0; i < 300; i++) {
      StringBuilder text = new StringBuilder("x".repeat(random.nextInt(2) * 1020));
      random
          .ints(random.nextInt(3000), 0, pieces.size())
          .forEach(piece -> text.append(pieces.get(piece)));
      try (JsonWriter fresh = JsonWriter.open(1)) {
        fresh.writeString(text.toString());

        String json = new String(fresh.toByteArray(), UTF_8);
        assertThat(JsonMapper.shared().readTree(json).stringValue()).isEqualTo(text.toString());
      }
    }
  }

  @Test
  void resetDiscardsAHalfWrittenValue() {
    out.beginArray();
    out.writeLong(Long.MIN_VALUE);
    long mark = out.mark();
    out.beginObject();
    out.name("half");
    out.reset(mark);
    out.writeFloat(0.1f);
    out.endArray();

    assertThat(written()).isEqualTo("[-9223372036854775808,0.1]");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aViolationNamesItsPathFromWherePathsStart(double value) {
    out.beginObject();
    out.name("result");
    out.startPaths(true);

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> AnyCodec.INSTANCE.write(out, Map.of("rows", List.of(1, Map.of("x", value)))))
        .withMessage("rows[1].x must be finite, not " + value);
    assertThat(written()).endsWith("{\"x\":");
  }

  @Test
  void aValueThatContainsItselfIsAViolation() {
    List<Object> loop = new ArrayList<>();
    loop.add(loop);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> AnyCodec.INSTANCE.write(out, loop))
        .withMessageEndingWith("nests deeper than 10 levels, or contains itself");
  }

  @Test
  void anEnumThatChangedSinceItsCodecWasWrittenKeepsItsNames() {
    var codec =
        new EnumCodec<>(Names.of("fri", "mon"), List.of(DayOfWeek.FRIDAY, DayOfWeek.MONDAY), null);

    codec.write(out, DayOfWeek.MONDAY);

    assertThat(written()).isEqualTo("\"mon\"");
    for (DayOfWeek added : List.of(DayOfWeek.TUESDAY, DayOfWeek.SUNDAY)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> codec.write(out, added))
          .withMessageStartingWith(added + " was added");
    }
  }
}
