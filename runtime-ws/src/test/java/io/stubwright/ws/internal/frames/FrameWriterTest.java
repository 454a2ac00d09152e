package io.stubwright.ws.internal.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.Framedata;
import org.junit.jupiter.api.Test;

class FrameWriterTest {
  @Test
  void anotherLibraryReadsTheFramesHoweverLittleTheSocketTakes() throws InvalidDataException {
    Random random = new Random(7);
    List<byte[]> messages = new ArrayList<>();
    for (int size : new int[] {0, 1, 125, 126, 127, 65_535, 65_536, 0, 70_000, 3}) {
      messages.add(new byte[size]);
      random.nextBytes(messages.get(messages.size() - 1));
    }

    for (int mostTaken : new int[] {2, 20, 1000}) {
      FrameWriter writer = new FrameWriter(new ArrayDeque<>(messages)::poll, true);
      writer.close(new CloseStatus(1001, "Bye"));
      ByteBuffer wire = ByteBuffer.allocate(1 << 20);
      ByteBuffer output = ByteBuffer.allocate(1000);
      for (writer.fill(output); output.position() > 0; writer.fill(output.clear())) {
        int taken = Math.min(output.position(), random.nextInt(mostTaken + 1));
        wire.put(output.array(), 0, taken);
        writer.markSent(taken);
      }

      List<Framedata> frames = new Draft_6455().translateFrame(wire.flip());
      assertThat(frames.subList(0, frames.size() - 1))
          .map(Framedata::getPayloadData)
          .isEqualTo(messages.stream().map(ByteBuffer::wrap).toList());
      assertThat(frames.get(messages.size())).hasFieldOrPropertyWithValue("closeCode", 1001);
    }
  }
}
