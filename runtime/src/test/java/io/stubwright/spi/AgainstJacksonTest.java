package io.stubwright.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.internal.json.MalformedJson;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;

/** The scanner is our own, so it is held against Jackson and the JDK on seeded random input. */
class AgainstJacksonTest {
  private static final JsonFactory JACKSON = new JsonFactory();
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
          "\t",
          "\f",
          "\"",
          "\\",
          "/",
          "0",
          "1",
          "-",
          "+",
          ".",
          ".5",
          "e",
          "E-2",
          "true",
          "false",
          "null",
          "nul",
          "\"a\"",
          "\"é🌍\"",
          "\\u00e9",
          "\\ud83c",
          "\\u12",
          "\\n",
          "\u007f",
          "{\"k\":[1,\"v\"]}",
          "[]",
          "{}",
          "\"k\":");
  private static final String DOCUMENT =
      "{\"a\": [1, -2.50e+3, true, false, null], \"é\\u00e9\\n\": {\"b\": \"東🌍\\\\\"}, \"a longer name\": \"and some more text\"}";

  private final Random random = new Random(7);

  @Test
  void bothTakeTheSameTextsAndReadThemAlike() {
    int valid = 0;
    for (int round = 0; round < 100_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(5), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
      String framed = List.of("%s", "[%s]", "\"%s\"", "{\"k\":%s}").get(round % 4).formatted(text);
      valid += agree(framed.getBytes(UTF_8)) ? 1 : 0;
    }

    assertThat(valid).isBetween(5_000, 95_000);
  }

  @Test
  void theyAgreeOnEveryChangeOfOneByteAndEveryCut() {
    byte[] document = DOCUMENT.getBytes(UTF_8);
    assertThat(agree(document)).isTrue();
    for (int at = 0; at < document.length; at++) {
      assertThat(agree(Arrays.copyOf(document, at))).isFalse();
      for (int value = 0; value < 256; value++) {
        byte[] changed = document.clone();
        changed[at] = (byte) value;
        agree(changed);
      }
    }
  }

  @Test
  void utf8IsWhatTheJdkSaysItIs() {
    for (int lead = 0x80; lead < 0x100; lead++) {
      for (int second = 0x7F; second <= 0xC0; second++) {
        for (String rest : List.of("", "80", "bf80", "8041")) {
          agree(HexFormat.of().parseHex("22%02x%02x%s22".formatted(lead, second, rest)));
        }
      }
    }
  }

  @Test
  void numbersAreWhatTheJdkReads() {
    List<String> numbers = new ArrayList<>(List.of("-0", "-0.0", "0.000000000000001", "1e400"));
    for (long edge : new long[] {Long.MIN_VALUE, Long.MAX_VALUE, 999_999_999_999_999_999L}) {
      for (int off = -1; off <= 1; off++) {
        numbers.add(BigInteger.valueOf(edge).add(BigInteger.valueOf(off)).toString());
      }
    }
    for (int i = 0; i < 50_000; i++) {
      BigInteger digits = new BigInteger(1 + random.nextInt(70), random);
      BigDecimal number = new BigDecimal(digits, i % 2 == 0 ? 0 : random.nextInt(20));
      numbers.add((random.nextBoolean() ? number : number.negate()).toPlainString());
    }

    for (String number : numbers) {
      JsonReader in = open(number.getBytes(UTF_8));
      boolean isLong = number.matches("-?\\d+") && new BigInteger(number).bitLength() < Long.SIZE;

      assertThat(in.isPlainLong()).as(number).isEqualTo(isLong);
      assertThat((Double) in.readDouble()).as(number).isEqualTo(Double.valueOf(number));
      if (isLong) {
        assertThat(in.readLong()).isEqualTo(Long.parseLong(number));
      }
    }
  }

  @Test
  void doublesAreWrittenAsJacksonWritesThem() {
    List<Double> values =
        new ArrayList<>(List.of(0.0, -0.0, 1e-3, 9.999e-4, 1e7, 9999999.9999999, 0.1 + 0.2));
    for (int i = 0; i < 50_000; i++) {
      values.add(
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(10))
              .doubleValue());
    }

    for (double value : values) {
      try (JsonWriter out = JsonWriter.open(1)) {
        out.writeDouble(value);
        out.writeDouble(value);

        String text = NumberOutput.toString(value, true);
        assertThat(new String(out.toByteArray(), UTF_8)).isEqualTo(text + "," + text);
      }
    }
  }

  @Test
  void aNameIsFoundHoweverItIsSpeltAndWhereverItStands() {
    Names names = Names.of("a", "ab", "é", "q\"", "");
    JsonReader in =
        open(
            "{'ab':0,'\\u0061':0,'abc':0,'\\u00e9':0,'q\\'':0,'':0,'é':0}"
                .replace('\'', '"')
                .getBytes(UTF_8));
    List<Integer> found = new ArrayList<>();
    for (int member; (member = in.nextMember(names)) != JsonReader.END; ) {
      found.add(member);
    }

    assertThat(found).containsExactly(1, 0, JsonReader.UNKNOWN, 2, 3, 4, 2);
  }

  /** Returns whether the text is JSON. */
  private static boolean agree(byte[] json) {
    Optional<List<String>> expected = byJackson(json);
    String text = new String(json, UTF_8);

    assertThat(byUs(json, false)).as(text).isEqualTo(expected);
    assertThat(byUs(json, true).isPresent())
        .as("skipping %s", text)
        .isEqualTo(expected.isPresent());
    return expected.isPresent();
  }

  /** From characters that the JDK has decoded, since Jackson's own decoding is lenient. */
  private static Optional<List<String>> byJackson(byte[] json) {
    List<String> tokens = new ArrayList<>();
    try (JsonParser parser =
        JACKSON.createParser(
            ObjectReadContext.empty(),
            UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString())) {
      do {
        JsonToken token = parser.nextToken();
        if (token == null) {
          return Optional.empty();
        }
        tokens.add(parser.getString());
      } while (!parser.streamReadContext().inRoot());
      return parser.nextToken() == null ? Optional.of(tokens) : Optional.empty();
    } catch (JacksonException | CharacterCodingException malformed) {
      return Optional.empty();
    }
  }

  private static Optional<List<String>> byUs(byte[] json, boolean skipping) {
    List<String> tokens = new ArrayList<>();
    try {
      JsonReader in = open(json);
      if (skipping) {
        in.skip();
      } else {
        read(in, tokens);
      }
      in.expectEnd();
      return Optional.of(tokens);
    } catch (MalformedJson malformed) {
      return Optional.empty();
    }
  }

  private static void read(JsonReader in, List<String> tokens) {
    switch (in.kind()) {
      case OBJECT -> {
        tokens.add("{");
        for (String name; (name = in.nextName()) != null; read(in, tokens)) {
          tokens.add(name);
        }
        tokens.add("}");
      }
      case ARRAY -> {
        tokens.add("[");
        while (in.nextElement()) {
          read(in, tokens);
        }
        tokens.add("]");
      }
      case STRING -> tokens.add(in.readString());
      case NUMBER -> tokens.add(in.readNumberText());
      case BOOLEAN -> tokens.add(Boolean.toString(in.readBoolean()));
      case NULL -> tokens.add("null");
    }
  }

  /** Between bytes that would change the outcome if the scanner looked at them. */
  private static JsonReader open(byte[] json) {
    byte[] around =
        ByteBuffer.allocate(json.length + 4)
            .put((byte) '[')
            .put(json)
            .put("1\"]".getBytes(UTF_8))
            .array();
    return JsonReader.open(around, 1, 1 + json.length, 10);
  }
}
