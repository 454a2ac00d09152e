package io.stubwright.http.internal.client;

import io.stubwright.RpcTransportException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Any bytes give the same events, however they are cut into pieces. */
public final class EventFuzzer {
  private EventFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    if (!events(bytes, 1).equals(events(bytes, bytes.length))) {
      throw new AssertionError("The pieces changed the events");
    }
  }

  private static List<String> events(byte[] bytes, int pieceSize) {
    EventParser parser = new EventParser(64);
    List<String> events = new ArrayList<>();
    try {
      for (int at = 0; at < bytes.length; at += pieceSize) {
        ByteBuffer piece = ByteBuffer.wrap(bytes, at, pieceSize);
        for (byte[] event; (event = parser.next(piece)) != null; ) {
          events.add(Arrays.toString(event));
        }
      }
    } catch (RpcTransportException tooLarge) {
      events.add("too large");
    }
    return events;
  }
}
