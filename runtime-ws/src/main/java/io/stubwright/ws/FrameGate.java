package io.stubwright.ws;

import java.nio.ByteBuffer;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a client's bytes into whole frames that keep within the limit on a message. Java-WebSocket
 * allocates a frame's declared length at once and leaves middle fragments out of its count, so it
 * gets only frames that have passed here, where memory grows with the bytes that really came.
 */
final class FrameGate {
  private static final int FINAL = 0x80;
  private static final int CONTROL = 0x08;
  private static final int OPCODE = 0x0F;
  private static final int MASKED = 0x80;
  private static final int LONGEST_CONTROL = 125;
  private static final int MASK_SIZE = 4;

  private final int maxMessageSize;
  private @Nullable ByteBuffer partial;
  private boolean fragmented;
  private long fragmentBytes;

  FrameGate(int maxMessageSize) {
    this.maxMessageSize = Math.min(maxMessageSize, Integer.MAX_VALUE - 64);
  }

  /** Whether it waits for the rest of a frame or message. */
  boolean isMidMessage() {
    return partial != null || fragmented;
  }

  /** The next whole frame, which may share the input's bytes; null when the input is used up. */
  @Nullable ByteBuffer next(ByteBuffer input) throws InvalidDataException {
    ByteBuffer begun = partial;
    if (begun == null) {
      int size = sizeOf(input);
      if (size <= input.remaining()) {
        ByteBuffer frame = input.slice(input.position(), size);
        input.position(input.position() + size);
        return count(frame);
      }
      begun = ByteBuffer.allocate(0);
    }
    for (int size; (size = sizeOf(begun)) > begun.remaining(); ) {
      if (!input.hasRemaining()) {
        partial = begun.hasRemaining() ? begun : null;
        return null;
      }
      begun = extend(begun, input, size);
    }
    partial = null;
    return count(begun);
  }

  private static ByteBuffer extend(ByteBuffer begun, ByteBuffer input, int size) {
    int had = begun.limit();
    int more = Math.min(size - had, input.remaining());
    ByteBuffer longer =
        had + more <= begun.capacity()
            ? begun
            : ByteBuffer.allocate((int) Math.min(size, 2L * (had + more))).put(begun).rewind();
    input.get(longer.array(), had, more);
    return longer.limit(had + more);
  }

  /** The size of the frame that starts here or, if its header is cut, how much tells more. */
  private int sizeOf(ByteBuffer bytes) throws InvalidDataException {
    if (bytes.remaining() < 2 || bytes.remaining() < 2 + lengthSize(bytes)) {
      return bytes.remaining() < 2 ? 2 : 2 + lengthSize(bytes);
    }
    int first = bytes.get(bytes.position());
    long length = payloadSize(bytes);
    if ((bytes.get(bytes.position() + 1) & MASKED) == 0) {
      throw violation("A client's frames must be masked");
    } else if ((first & CONTROL) != 0) {
      if (length < 0 || length > LONGEST_CONTROL) {
        throw violation("A control frame is longer than " + LONGEST_CONTROL + " bytes");
      }
    } else if (((first & OPCODE) == 0) != fragmented) {
      throw violation("Fragments are out of order");
    } else if (length < 0 || length > maxMessageSize - fragmentBytes) {
      throw new InvalidDataException(CloseFrame.TOOBIG, Closing.tooLarge(maxMessageSize));
    }
    return 2 + lengthSize(bytes) + MASK_SIZE + (int) length;
  }

  private ByteBuffer count(ByteBuffer frame) {
    if ((frame.get(0) & CONTROL) == 0) {
      fragmented = (frame.get(0) & FINAL) == 0;
      fragmentBytes = fragmented ? fragmentBytes + payloadSize(frame) : 0;
    }
    return frame;
  }

  /** How many bytes of length follow the first two of a frame. */
  private static int lengthSize(ByteBuffer frame) {
    int length = frame.get(frame.position() + 1) & 0x7F;
    return length == 127 ? Long.BYTES : length == 126 ? Short.BYTES : 0;
  }

  private static long payloadSize(ByteBuffer frame) {
    int start = frame.position();
    return switch (lengthSize(frame)) {
      case Long.BYTES -> frame.getLong(start + 2);
      case Short.BYTES -> frame.getChar(start + 2);
      default -> frame.get(start + 1) & 0x7F;
    };
  }

  private static InvalidDataException violation(String what) {
    return new InvalidDataException(CloseFrame.PROTOCOL_ERROR, what);
  }
}
