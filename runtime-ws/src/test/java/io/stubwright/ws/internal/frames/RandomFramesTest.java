package io.stubwright.ws.internal.frames;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.java_websocket.exceptions.InvalidDataException;
import org.junit.jupiter.api.Test;

/** Conversations that are made at random, so that what the reader must report is known. */
class RandomFramesTest implements FrameReader.Receiver {
  private static final int LIMIT = 400;
  private static final int ROUNDS = 3000;
  private static final int[] CHARACTERS = {0, 'a', 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10FFFF};
  private static final String[] NOT_UTF8 = {"80", "c0af", "e09f80", "eda080", "f4908080", "e282"};

  private final Random random = new Random(14);
  private final ByteArrayOutputStream wire = new ByteArrayOutputStream();
  private final List<String> expected = new ArrayList<>();
  private final List<String> seen = new ArrayList<>();

  @Test
  void allBeforeAViolationIsReportedAndTheViolationGetsItsCode() {
    for (int round = 0; round < ROUNDS; round++) {
      beginConversation();
      expected.add("refused " + breakARule());

      assertThat(read(wire.toByteArray())).as("round %d", round).isEqualTo(expected);
    }
  }

  @Test
  void damagedBytesGiveOneOutcomeHoweverTheyAreCut() {
    for (int round = 0; round < ROUNDS; round++) {
      beginConversation();
      byte[] bytes = wire.toByteArray();
      for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      }

      assertThat(read(bytes)).as("round %d", round).isEqualTo(read(bytes));
    }
  }

  private void beginConversation() {
    wire.reset();
    expected.clear();
    for (int messages = 1 + random.nextInt(3); messages > 0; messages--) {
      boolean isText = random.nextBoolean();
      byte[] message = isText ? text() : bytes(random.nextInt(LIMIT + 1));
      fragments(isText ? Frame.TEXT : Frame.BINARY, message, true);
      expected.add(event("message", message));
    }
  }

  /** Returns the close code that is due. */
  private int breakARule() {
    int last = Frame.FINAL;
    switch (random.nextInt(10)) {
      case 0 -> frame(last | 0x10 << random.nextInt(3) | Frame.TEXT, text());
      case 1 -> frame(last | (random.nextBoolean() ? 3 : 11) + random.nextInt(5), bytes(1));
      case 2 -> frame(Frame.PING, bytes(1));
      case 3 -> frame(last | Frame.PONG, bytes(Frame.LONGEST_CONTROL + 1));
      case 4 -> frame(last | Frame.CONTINUATION, bytes(1));
      case 5 -> {
        frame(Frame.BINARY, bytes(1));
        frame(last | Frame.BINARY, bytes(1));
      }
      case 6 -> wire.writeBytes(new byte[] {(byte) (last | Frame.TEXT), 0});
      case 7 -> frame(last | Frame.CLOSE, ByteBuffer.allocate(2).putChar((char) 1005).array());
      case 8 -> {
        fragments(Frame.BINARY, bytes(LIMIT + 1), false);
        return 1009;
      }
      default -> {
        String bad = NOT_UTF8[random.nextInt(NOT_UTF8.length)];
        fragments(Frame.TEXT, HexFormat.of().parseHex("61".repeat(random.nextInt(9)) + bad), false);
        return 1007;
      }
    }
    return 1002;
  }

  private void fragments(int opcode, byte[] message, boolean withControlFrames) {
    int at = 0;
    for (; random.nextInt(3) > 0; opcode = Frame.CONTINUATION) {
      int end = at + random.nextInt(message.length - at + 1);
      frame(opcode, Arrays.copyOfRange(message, at, end));
      at = end;
      if (withControlFrames && random.nextBoolean()) {
        boolean isPing = random.nextBoolean();
        byte[] payload = bytes(random.nextInt(Frame.LONGEST_CONTROL + 1));
        frame(Frame.FINAL | (isPing ? Frame.PING : Frame.PONG), payload);
        expected.add(event(isPing ? "ping" : "pong", payload));
      }
    }
    frame(Frame.FINAL | opcode, Arrays.copyOfRange(message, at, message.length));
  }

  private void frame(int firstByte, byte[] payload) {
    wire.write(firstByte);
    if (payload.length < 126) {
      wire.write(0x80 | payload.length);
    } else {
      wire.write(0x80 | 126);
      wire.write(payload.length >> 8);
      wire.write(payload.length);
    }
    byte[] mask = bytes(4);
    wire.writeBytes(mask);
    for (int i = 0; i < payload.length; i++) {
      wire.write(payload[i] ^ mask[i % 4]);
    }
  }

  private byte[] text() {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(LIMIT / 4); left > 0; left--) {
      text.appendCodePoint(CHARACTERS[random.nextInt(CHARACTERS.length)]);
    }
    return text.toString().getBytes(UTF_8);
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Cuts the bytes at other places each time. */
  private List<String> read(byte[] sent) {
    seen.clear();
    byte[] bytes = sent.clone();
    FrameReader reader = new FrameReader(LIMIT, this);
    int longestCut = 1 << random.nextInt(11);
    try {
      for (int at = 0, length; at < bytes.length; at += length) {
        length = Math.min(bytes.length - at, 1 + random.nextInt(longestCut));
        for (ByteBuffer input = ByteBuffer.wrap(bytes, at, length).slice();
            input.hasRemaining(); ) {
          reader.read(input);
        }
      }
    } catch (InvalidDataException refused) {
      seen.add("refused " + refused.getCloseCode());
    }
    return List.copyOf(seen);
  }

  private static String event(String kind, byte[] payload) {
    return kind + " " + HexFormat.of().formatHex(payload);
  }

  @Override
  public void onMessage(byte[] message) {
    seen.add(event("message", message));
  }

  @Override
  public void onPing(byte[] payload) {
    seen.add(event("ping", payload));
  }

  @Override
  public void onPong(byte[] payload) {
    seen.add(event("pong", payload));
  }

  @Override
  public void onClose(CloseStatus why) {
    seen.add(why.toString());
  }
}
