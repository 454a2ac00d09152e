package io.stubwright.http.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.stubwright.RpcTransportException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EventParserTest {
  private static final int LIMIT = 8;

  static Stream<Arguments> streams() {
    return Stream.of(
        arguments("data: a\n\ndata:é\n\n", List.of("a", "é")),
        arguments("data: a\r\n\r\ndata: b\r\rdata: c\n\r\n", List.of("a", "b", "c")),
        arguments("data: a\r\ndata\r\ndata:  b:c\r\n\r\n", List.of("a\n\n b:c")),
        arguments("\uFEFFdata: a\n\n\uFEFFdata: b\n\n", List.of("a")),
        arguments(":\n\n: note\nid: 4\nretry: 9\ndata: a\n\n\n\n", List.of("a")),
        arguments(
            "event: ping\ndata: a\n\ndata: b\n\ndata: c\nevent: message\n\n", List.of("b", "c")),
        arguments("data:\n\ndatax: a\n\n data: b\n\ndata: cut\n", List.of()),
        arguments(": " + "x".repeat(99) + "\n" + "y".repeat(99) + "\ndata: a\n\n", List.of("a")),
        arguments("data: 12345678\n\ndata: 12345678\n\n", List.of("12345678", "12345678")));
  }

  @ParameterizedTest
  @MethodSource("streams")
  void findsTheSameEventsInPiecesOfAnySize(String stream, List<String> events) {
    for (int pieceSize = 1; pieceSize <= stream.length() + 4; pieceSize++) {
      assertThat(parse(stream, pieceSize)).isEqualTo(events);
    }
  }

  @Test
  void theLimitHoldsOverAllLinesOfAnEvent() {
    for (String stream : List.of("data: 123456789", "data: 1234\ndata: 5678")) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> parse(stream, 3))
          .withMessage("An event is larger than 8 bytes");
    }
  }

  private static List<String> parse(String stream, int pieceSize) {
    byte[] bytes = stream.getBytes(UTF_8);
    EventParser parser = new EventParser(LIMIT);
    List<String> events = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += pieceSize) {
      ByteBuffer piece = ByteBuffer.wrap(bytes, at, Math.min(pieceSize, bytes.length - at));
      for (byte[] event; (event = parser.next(piece)) != null; ) {
        events.add(new String(event, UTF_8));
      }
    }
    return events;
  }
}
