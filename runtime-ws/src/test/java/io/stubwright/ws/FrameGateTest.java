package io.stubwright.ws;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.java_websocket.drafts.Draft;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.Role;
import org.java_websocket.exceptions.InvalidDataException;
import org.junit.jupiter.api.Test;

class FrameGateTest {
  @Test
  void framesComeOutWholeHoweverTheBytesAreCut() throws InvalidDataException {
    Random random = new Random(5);
    Draft client = new Draft_6455();
    client.setParseMode(Role.CLIENT);
    List<ByteBuffer> frames = new ArrayList<>();
    ByteBuffer stream = ByteBuffer.allocate(1 << 20);
    for (int size : new int[] {0, 1, 125, 126, 127, 65_535, 65_536, 0, 70_000, 3}) {
      byte[] payload = new byte[size];
      random.nextBytes(payload);
      ByteBuffer frame =
          client.createBinaryFrame(client.createFrames(ByteBuffer.wrap(payload), true).get(0));
      frames.add(frame);
      stream.put(frame.duplicate());
    }

    for (int longestCut : new int[] {1, 3, 20, 1000, 200_000}) {
      FrameGate gate = new FrameGate(70_000);
      List<ByteBuffer> seen = new ArrayList<>();
      for (int at = 0, length; at < stream.position(); at += length) {
        length = Math.min(stream.position() - at, 1 + random.nextInt(longestCut));
        ByteBuffer input = stream.duplicate().position(at).limit(at + length);
        for (ByteBuffer frame; (frame = gate.next(input)) != null; ) {
          seen.add(frame);
        }
      }
      assertThat(seen).isEqualTo(frames);
      assertThat(gate.isMidMessage()).isFalse();
    }
  }
}
