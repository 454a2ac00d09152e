package io.stubwright.stdio;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Any bytes give messages within the limit, or a {@link FramingException}. */
public final class FramingFuzzer {
  private static final int LIMIT = 64;

  /** A declared charset can take up to three bytes of UTF-8 for one of its own. */
  private static final int LARGEST = 3 * LIMIT;

  private FramingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    for (Framer framer : List.of(new ContentLengthFramer(), new LineFramer())) {
      Input input = new Input(new ByteArrayInputStream(bytes));
      try {
        for (byte[] message; (message = framer.read(input, LIMIT)) != null; ) {
          if (message.length > LARGEST) {
            throw new AssertionError("A message of " + message.length + " bytes");
          }
        }
      } catch (FramingException refused) {
        // The other framing still has its turn.
      }
    }
  }
}
