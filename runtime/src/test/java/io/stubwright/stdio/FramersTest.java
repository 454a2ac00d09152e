package io.stubwright.stdio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramersTest {
  private static final Framer HEADERS = new ContentLengthFramer();
  private static final Framer LINES = new LineFramer();
  private static final Framer VALUES = new ValueFramer();

  private static List<String> readAll(Framer framer, InputStream bytes, int limit)
      throws IOException {
    Input in = new Input(bytes);
    List<String> messages = new ArrayList<>();
    for (byte[] message; (message = framer.read(in, limit)) != null; ) {
      messages.add(new String(message, UTF_8));
    }
    return messages;
  }

  private static List<String> readAll(Framer framer, String text) throws IOException {
    return readAll(framer, new ByteArrayInputStream(text.getBytes(UTF_8)), 10);
  }

  @Test
  void whatIsWrittenIsReadHoweverItIsCut() throws IOException {
    Random random = new Random(5);
    for (Framer framer : List.of(HEADERS, LINES)) {
      List<String> messages = new ArrayList<>();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (int i = 0; i < 200; i++) {
        messages.add(i + "é🌍".repeat(random.nextInt(i % 20 == 0 ? 10_000 : 10)));
        framer.write(out, messages.get(i).getBytes(UTF_8));
      }
      InputStream choppy =
          new ByteArrayInputStream(out.toByteArray()) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
              return super.read(into, offset, Math.min(length, 1 + random.nextInt(40)));
            }
          };

      assertThat(readAll(framer, choppy, 100_000)).isEqualTo(messages);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: 2\r\n\r\n{}",
        "content-length:2\n\n{}\r\n",
        "\uFEFFContent-Length: 002 \r\n\r\n{}",
        "Content-Length: 2\r\nContent-Length: 2\r\nX-Other: y\r\n\r\n{}",
        "Content-Type: application/vscode-jsonrpc; charset=utf8\r\nContent-Length: 2\r\n\r\n{}"
      })
  void headersAreTakenAsToolsWriteThem(String input) throws IOException {
    assertThat(readAll(HEADERS, input)).containsExactly("{}");
  }

  @Test
  void aDeclaredCharsetIsConverted() throws IOException {
    byte[] input =
        "Content-Length: 3\r\nContent-Type: a/b; charset=ISO-8859-1\r\n\r\n\"ë\""
            .getBytes(ISO_8859_1);

    assertThat(readAll(HEADERS, new ByteArrayInputStream(input), 10)).containsExactly("\"ë\"");
  }

  @Test
  void brokenHeadersAreRefusedWithTheirCause() {
    Map.of(
            "X: y\r\n\r\n{}",
            "Content-Length is missing",
            "Content-Length: -1\r\n\r\n",
            "not a number",
            "Content-Length: 11\r\n\r\n",
            "larger than 10 bytes",
            "Content-Length: 18446744073709551618\r\n\r\n{}",
            "larger than 10 bytes",
            "Content-Length: 2\r\nContent-Length: 3\r\n\r\n{} ",
            "given twice",
            "Content-Length: 5\r\n\r\n{}",
            "after 2 of a message's 5 bytes",
            "Content-Length: 2\r\n",
            "within the headers",
            "Server started\n",
            "\"Server started\" came where a header",
            "Content-Length: 2\r\nContent-Type: a; charset=none\r\n\r\n{}",
            "read as \"none\"",
            "X: y\r\n".repeat(3000),
            "headers are larger")
        .forEach(
            (input, cause) ->
                assertThatExceptionOfType(FramingException.class)
                    .isThrownBy(() -> readAll(HEADERS, input))
                    .withMessageContaining(cause));
  }

  @Test
  void linesMayEndInAnyWayAndBeExactlyTheLimit() throws IOException {
    assertThat(readAll(LINES, "1\r\n\n \t\n0123456789\r\n3"))
        .containsExactly("1", "0123456789", "3");
    assertThatExceptionOfType(FramingException.class)
        .isThrownBy(() -> readAll(LINES, "0123456789x\n"));
  }

  @Test
  void aLineBreakInAMessageCannotStartAnother() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    LINES.write(out, "{\r\n}".getBytes(UTF_8));

    assertThat(out.toString(UTF_8)).isEqualTo("{  }\n");
  }

  @Test
  void valuesAreFoundByTheirBracketsHoweverTheyAreCut() throws IOException {
    List<String> values =
        List.of(
            "{}",
            "[[],{}]",
            "{\"}\":\"]\\\"[\"}",
            "[\"\\\\\"]",
            "{\n\"é🌍\": 1}",
            "[" + "1,".repeat(20_000) + "1]");
    for (String between : List.of("", " \r\n\t")) {
      byte[] input = ("\uFEFF" + String.join(between, values) + between).getBytes(UTF_8);
      InputStream byteByByte =
          new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
              return super.read(into, offset, 1);
            }
          };

      assertThat(readAll(VALUES, byteByByte, 50_000)).isEqualTo(values);
      assertThat(readAll(VALUES, new ByteArrayInputStream(input), 50_000)).isEqualTo(values);
    }
  }

  @Test
  void brokenValuesAreRefusedWithTheirCause() throws IOException {
    assertThat(readAll(VALUES, "[12345678]")).hasSize(1);
    Map.of(
            "[123456789]",
            "larger than 10 bytes",
            "[".repeat(100_000),
            "larger than 10 bytes",
            "{}{\"a",
            "the input ends after 3 bytes",
            "{}}",
            "came where a JSON object or array was due",
            "12",
            "came where a JSON object or array was due")
        .forEach(
            (input, cause) ->
                assertThatExceptionOfType(FramingException.class)
                    .isThrownBy(() -> readAll(VALUES, input))
                    .withMessageContaining(cause));
  }

  @Test
  void anEndlessLineIsGivenUp() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'x');
            return length;
          }
        };

    for (Framer framer : List.of(HEADERS, LINES)) {
      assertThatExceptionOfType(FramingException.class)
          .isThrownBy(() -> readAll(framer, endless, 100_000))
          .withMessageContaining("larger than");
    }
  }
}
