package io.stubwright.ws.internal.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.java_websocket.drafts.Draft;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.Role;
import org.java_websocket.exceptions.InvalidDataException;
import org.junit.jupiter.api.Test;

class FrameReaderTest implements FrameReader.Receiver {
  private final List<ByteBuffer> seen = new ArrayList<>();

  @Test
  void messagesComeOutWholeHoweverTheBytesAreCut() throws InvalidDataException {
    Random random = new Random(5);
    Draft client = new Draft_6455();
    client.setParseMode(Role.CLIENT);
    List<ByteBuffer> messages = new ArrayList<>();
    ByteBuffer stream = ByteBuffer.allocate(1 << 20);
    for (int size : new int[] {0, 1, 125, 126, 127, 65_535, 65_536, 0, 70_000, 3}) {
      byte[] payload = new byte[size];
      random.nextBytes(payload);
      messages.add(ByteBuffer.wrap(payload.clone()));
      stream.put(
          client.createBinaryFrame(client.createFrames(ByteBuffer.wrap(payload), true).get(0)));
    }

    for (int longestCut : new int[] {1, 3, 20, 1000, 200_000}) {
      FrameReader reader = new FrameReader(70_000, this);
      byte[] bytes = stream.array().clone();
      seen.clear();
      for (int at = 0, length; at < stream.position(); at += length) {
        length = Math.min(stream.position() - at, 1 + random.nextInt(longestCut));
        for (ByteBuffer input = ByteBuffer.wrap(bytes, at, length); input.hasRemaining(); ) {
          reader.read(input);
        }
      }
      assertThat(seen).isEqualTo(messages);
      assertThat(reader.isMidMessage()).isFalse();
    }
  }

  @Override
  public void onMessage(byte[] message) {
    seen.add(ByteBuffer.wrap(message));
  }

  @Override
  public void onPing(byte[] payload) {
    throw new AssertionError("A ping");
  }

  @Override
  public void onPong(byte[] payload) {
    throw new AssertionError("A pong");
  }

  @Override
  public void onClose(CloseStatus why) {
    throw new AssertionError(why);
  }
}
