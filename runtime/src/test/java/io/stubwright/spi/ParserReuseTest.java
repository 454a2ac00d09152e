package io.stubwright.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;

/** A parser that is kept must read each message as a new one would, whatever came before. */
class ParserReuseTest {
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          ",",
          ":",
          " ",
          "\n",
          "\r",
          "\"",
          "\\",
          "1",
          "-",
          ".5",
          "e",
          "true",
          "nul",
          "\"a\"",
          "\"é\"",
          "{\"k\":[1,\"v\"]}",
          "[]",
          "{}",
          "null");

  /** Past the size up to which a parser is kept. */
  private static final String PADDING = " ".repeat(5000);

  @Test
  void aKeptParserAgreesWithANewOne() {
    Random random = new Random(7);
    int valid = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(4), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
      abandon(PIECES.get(random.nextInt(PIECES.size())));

      String outcome = outcome(text.toString());
      assertThat(outcome).as(text.toString()).isEqualTo(outcome(text + PADDING));
      valid += outcome.equals("malformed") ? 0 : 1;
    }
    assertThat(valid).isGreaterThan(1000);
  }

  @Test
  void aNestedReaderAndASecondCloseShareNothing() {
    JsonReader closedTwice = open("[]");
    closedTwice.skip();
    closedTwice.close();
    try (JsonReader outer = open("[1,2]")) {
      outer.nextElement();
      closedTwice.close();
      assertThat(outcome("{\"inner\":3}")).isEqualTo("{\"inner\":3}");
      outer.nextElement();

      assertThat(outer.readInt()).isEqualTo(2);
    }
  }

  private static void abandon(String text) {
    try {
      open(text).close();
    } catch (JacksonException malformed) {
      // That, too, must leave nothing behind.
    }
  }

  /** The value's text, found by the offsets that the reader gives. */
  private static String outcome(String text) {
    try (JsonReader in = open(text)) {
      int[] range = in.skipToRange();
      in.expectEnd();
      return new String(Arrays.copyOfRange(bytes(text), range[0], range[1]), UTF_8).strip();
    } catch (JacksonException malformed) {
      return "malformed";
    }
  }

  private static JsonReader open(String text) {
    byte[] bytes = bytes(text);
    return JsonReader.open(bytes, 2, bytes.length - 2, 10);
  }

  /** With other bytes on both sides of the range. */
  private static byte[] bytes(String text) {
    return ("x]" + text + "]x").getBytes(UTF_8);
  }
}
