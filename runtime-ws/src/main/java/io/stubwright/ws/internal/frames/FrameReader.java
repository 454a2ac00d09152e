package io.stubwright.ws.internal.frames;

import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.MessageBuffer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.CloseFrame;
import org.jspecify.annotations.Nullable;

/**
 * Reads a client's frames as RFC 6455 lays them out, however the bytes are cut. Memory grows only
 * with the bytes that have come. Java-WebSocket's reader allocates a frame's declared length at
 * once, leaves middle fragments out of its count, and passes some text that is not UTF-8.
 */
public final class FrameReader {
  public interface Receiver {
    void onMessage(byte[] message);

    void onPing(byte[] payload);

    void onPong(byte[] payload);

    void onClose(CloseStatus why);
  }

  private static final int RESERVED = 0x70;
  private static final int OPCODE = 0x0F;
  private static final int MASKED = 0x80;
  private static final int MASK_SIZE = 4;
  private static final int LONGEST_HEADER = 2 + Long.BYTES + MASK_SIZE;

  private final int maxMessageSize;
  private final boolean inflates;
  private final Receiver receiver;
  private final ByteBuffer header = ByteBuffer.allocate(LONGEST_HEADER);
  private final MessageBuffer message = new MessageBuffer();
  private final MessageBuffer control = new MessageBuffer();
  private final Utf8Validator utf8 = new Utf8Validator();
  private @Nullable InflatingMessage inflating;
  private boolean inPayload;
  private boolean inMessage;
  private boolean isText;
  private int payloadLeft;

  /** Rotated so that its highest byte belongs to the next byte of payload. */
  private int mask;

  public FrameReader(int maxMessageSize, Receiver receiver) {
    this(maxMessageSize, false, receiver);
  }

  /** With {@code inflates}, messages may be compressed, and the limit holds for them inflated. */
  public FrameReader(int maxMessageSize, boolean inflates, Receiver receiver) {
    this.inflates = inflates;
    this.maxMessageSize = Math.min(maxMessageSize, Integer.MAX_VALUE - 64);
    this.receiver = receiver;
  }

  /** Whether it waits for the rest of a frame or message. */
  public boolean isMidMessage() {
    return inMessage || header.position() > 0;
  }

  /** How many bytes it holds of an unfinished message. */
  public int heldBytes() {
    return message.size();
  }

  /** The least size that the unfinished message will have, going by the headers so far. */
  public int declaredBytes() {
    return message.size() + (inPayload && !isControl() ? payloadLeft : 0);
  }

  /** Frees an unfinished message. Nothing may be read after this. */
  public void discard() {
    message.clear();
    if (inflating != null) {
      inflating.close();
    }
  }

  /**
   * Reads to the end of one frame or of the input, which must have an array and is changed. Of a
   * compressed frame it reads only a step, since that may take far more memory than the input.
   *
   * @throws InvalidDataException with the close code that the peer is due
   */
  public void read(ByteBuffer input) throws InvalidDataException {
    if (!inPayload && !readHeader(input)) {
      return;
    }
    int length = Math.min(payloadLeft, input.remaining());
    if (inflating != null) {
      length = Math.min(length, InflatingMessage.STEP_BYTES);
    }
    int start = input.arrayOffset() + input.position();
    unmask(input, length);
    payloadLeft -= length;
    if (isControl()) {
      control.append(input.array(), start, length);
    } else if (inflating != null) {
      inflating.accept(input.array(), start, length);
    } else {
      append(input.array(), start, length);
    }
    if (payloadLeft == 0) {
      endFrame();
    }
  }

  private void append(byte[] bytes, int start, int length) throws InvalidDataException {
    requireRoom(length);
    if (isText && !utf8.accepts(bytes, start, length)) {
      throw notUtf8("A text message");
    }
    message.append(bytes, start, length);
  }

  /** True when the header is whole. */
  private boolean readHeader(ByteBuffer input) throws InvalidDataException {
    if (!fillHeader(input, 2)) {
      return false;
    }
    checkFlags();
    int shortLength = header.get(1) & ~MASKED & 0xFF;
    int lengthSize = Frame.extendedLengthSize(shortLength);
    if (!fillHeader(input, 2 + lengthSize)) {
      return false;
    }
    long length =
        switch (lengthSize) {
          case Long.BYTES -> header.getLong(2);
          case Short.BYTES -> header.getChar(2);
          default -> shortLength;
        };
    checkLength(length);
    if (!fillHeader(input, 2 + lengthSize + MASK_SIZE)) {
      return false;
    }
    mask = header.getInt(2 + lengthSize);
    payloadLeft = (int) length;
    inPayload = true;
    if (opcode() == Frame.TEXT || opcode() == Frame.BINARY) {
      inMessage = true;
      isText = opcode() == Frame.TEXT;
      inflating =
          (header.get(0) & Frame.COMPRESSED) == 0 ? null : new InflatingMessage(this::append);
    }
    return true;
  }

  private boolean fillHeader(ByteBuffer input, int size) {
    while (header.position() < size && input.hasRemaining()) {
      header.put(input.get());
    }
    return header.position() >= size;
  }

  private void checkFlags() throws InvalidDataException {
    boolean mayBeCompressed = inflates && !isControl() && opcode() != Frame.CONTINUATION;
    if ((header.get(0) & (mayBeCompressed ? RESERVED & ~Frame.COMPRESSED : RESERVED)) != 0) {
      throw violation("A reserved bit is set, but no extension was agreed");
    } else if ((header.get(1) & MASKED) == 0) {
      throw violation("A client's frames must be masked");
    } else if (opcode() > (isControl() ? Frame.PONG : Frame.BINARY)) {
      throw violation("Opcode " + opcode() + " is reserved");
    } else if (isControl() && !isFinal()) {
      throw violation("A control frame cannot be fragmented");
    } else if (!isControl() && (opcode() == Frame.CONTINUATION) != inMessage) {
      throw violation("Fragments are out of order");
    }
  }

  private void checkLength(long length) throws InvalidDataException {
    if (isControl() && (length < 0 || length > Frame.LONGEST_CONTROL)) {
      throw violation("A control frame is longer than " + Frame.LONGEST_CONTROL + " bytes");
    } else if (!isControl()) {
      requireRoom(length);
    }
  }

  private void requireRoom(long length) throws InvalidDataException {
    if (length < 0 || length > maxMessageSize - message.size()) {
      throw new InvalidDataException(CloseFrame.TOOBIG, CloseStatus.tooLarge(maxMessageSize));
    }
  }

  /** Unmasks in place, and moves past the bytes. */
  private void unmask(ByteBuffer input, int length) {
    int at = input.position();
    int end = at + length;
    long doubled = (long) mask << Integer.SIZE | Integer.toUnsignedLong(mask);
    for (; end - at >= Long.BYTES; at += Long.BYTES) {
      input.putLong(at, input.getLong(at) ^ doubled);
    }
    for (; at < end; at++) {
      mask = Integer.rotateLeft(mask, Byte.SIZE);
      input.put(at, (byte) (input.get(at) ^ mask));
    }
    input.position(end);
  }

  private void endFrame() throws InvalidDataException {
    int opcode = opcode();
    boolean last = isFinal();
    header.clear();
    inPayload = false;
    if (opcode == Frame.PING) {
      receiver.onPing(control.take());
    } else if (opcode == Frame.PONG) {
      receiver.onPong(control.take());
    } else if (opcode == Frame.CLOSE) {
      receiver.onClose(readClose(control.take()));
    } else if (last) {
      if (inflating != null) {
        inflating.finish();
        inflating = null;
      }
      if (!utf8.isComplete()) {
        throw notUtf8("A text message");
      }
      inMessage = false;
      receiver.onMessage(message.take());
    }
  }

  private static CloseStatus readClose(byte[] payload) throws InvalidDataException {
    if (payload.length == 0) {
      return new CloseStatus(CloseFrame.NORMAL, "");
    } else if (payload.length < Short.BYTES) {
      throw violation("A close frame holds half a code");
    }
    int code = ByteBuffer.wrap(payload).getChar();
    if (!CloseStatus.isAllowedOnTheWire(code)) {
      throw violation("A close frame cannot have the code " + code);
    }
    byte[] reason = Arrays.copyOfRange(payload, Short.BYTES, payload.length);
    Utf8Validator validator = new Utf8Validator();
    if (!validator.accepts(reason, 0, reason.length) || !validator.isComplete()) {
      throw notUtf8("The reason in a close frame");
    }
    return new CloseStatus(code, new String(reason, StandardCharsets.UTF_8));
  }

  private int opcode() {
    return header.get(0) & OPCODE;
  }

  private boolean isControl() {
    return opcode() >= Frame.CLOSE;
  }

  private boolean isFinal() {
    return (header.get(0) & Frame.FINAL) != 0;
  }

  private static InvalidDataException violation(String what) {
    return new InvalidDataException(CloseFrame.PROTOCOL_ERROR, what);
  }

  private static InvalidDataException notUtf8(String what) {
    return new InvalidDataException(CloseFrame.NO_UTF8, what + " is not UTF-8");
  }
}
