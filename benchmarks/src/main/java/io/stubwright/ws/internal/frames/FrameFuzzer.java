package io.stubwright.ws.internal.frames;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.java_websocket.exceptions.InvalidDataException;

/** Any bytes give the same frames or the same close code, however they are cut into pieces. */
public final class FrameFuzzer implements FrameReader.Receiver {
  private static final int LIMIT = 300;

  private final List<String> events = new ArrayList<>();

  private FrameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    List<String> whole = events(input, input.length);
    if (!whole.equals(events(input, 1)) || !whole.equals(events(input, 11))) {
      throw new AssertionError("The pieces changed the frames");
    }
  }

  private static List<String> events(byte[] input, int pieceSize) {
    // The highest bits are flipped, so that a seed in ASCII can hold final, masked frames.
    byte[] bytes = new byte[input.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (input[i] ^ 0x80);
    }
    FrameFuzzer receiver = new FrameFuzzer();
    FrameReader reader = new FrameReader(LIMIT, receiver);
    try {
      for (int at = 0; at < bytes.length; at += pieceSize) {
        ByteBuffer piece = ByteBuffer.wrap(bytes, at, Math.min(pieceSize, bytes.length - at));
        while (piece.hasRemaining()) {
          reader.read(piece);
          if (reader.heldBytes() > reader.declaredBytes() || reader.declaredBytes() > LIMIT) {
            throw new AssertionError("It holds or awaits more than it may");
          }
        }
      }
    } catch (InvalidDataException refused) {
      receiver.events.add("refused with " + refused.getCloseCode());
    }
    return receiver.events;
  }

  @Override
  public void onMessage(byte[] message) {
    note("message", message, LIMIT);
  }

  @Override
  public void onPing(byte[] payload) {
    note("ping", payload, Frame.LONGEST_CONTROL);
  }

  @Override
  public void onPong(byte[] payload) {
    note("pong", payload, Frame.LONGEST_CONTROL);
  }

  /** The server echoes it, so it must fit a control frame. */
  @Override
  public void onClose(CloseStatus why) {
    if (Frame.close(why).unsent() > 2 + Frame.LONGEST_CONTROL) {
      throw new AssertionError("The answer to a close frame is too long");
    }
    events.add(why.toString());
  }

  private void note(String kind, byte[] payload, int limit) {
    if (payload.length > limit) {
      throw new AssertionError("A " + kind + " is too long");
    }
    events.add(kind + Arrays.toString(payload));
  }
}
