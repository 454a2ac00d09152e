package io.stubwright.http.internal.client;

import io.stubwright.RpcTransportException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the data of server-sent events in bytes that come in any pieces. It keeps nothing else, so
 * its memory is bounded whatever it is fed. For one thread at a time.
 */
final class EventParser {
  private enum Place {
    NAME,
    DATA,
    TYPE,
    IGNORED
  }

  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
  private static final int LONGEST_WORD = 16;
  private static final int KEPT_BUFFER = 4096;

  private final int maxBytes;
  private final StringBuilder name = new StringBuilder();
  private final StringBuilder type = new StringBuilder();
  private byte[] data = new byte[0];
  private int size;
  private Place place = Place.NAME;
  private boolean firstLine = true;
  private boolean afterReturn;
  private boolean afterColon;

  EventParser(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /**
   * Reads up to the end of the next event that has data and is of the default type.
   *
   * @return its data, or null if the input ran out first
   * @throws RpcTransportException if the data passes the limit
   */
  byte @Nullable [] next(ByteBuffer input) {
    while (input.hasRemaining()) {
      byte b = input.get();
      boolean secondHalfOfBreak = afterReturn && b == '\n';
      afterReturn = b == '\r';
      if (b != '\r' && b != '\n') {
        take(b);
      } else if (!secondHalfOfBreak) {
        byte[] event = endLine();
        if (event != null) {
          return event;
        }
      }
    }
    return null;
  }

  private void take(byte b) {
    boolean optionalSpace = afterColon && b == ' ';
    afterColon = false;
    if (place == Place.NAME && b == ':') {
      beginValue();
      afterColon = true;
    } else if (place == Place.NAME) {
      extend(name, b);
      if (firstLine && BYTE_ORDER_MARK.contentEquals(name)) {
        name.setLength(0);
      }
    } else if (place == Place.DATA && !optionalSpace) {
      append(b);
    } else if (place == Place.TYPE && !optionalSpace) {
      extend(type, b);
    }
  }

  private void beginValue() {
    if ("data".contentEquals(name)) {
      place = Place.DATA;
      if (size > 0) {
        append((byte) '\n');
      }
    } else if ("event".contentEquals(name)) {
      place = Place.TYPE;
      type.setLength(0);
    } else {
      place = Place.IGNORED;
    }
  }

  private byte @Nullable [] endLine() {
    boolean blank = place == Place.NAME && name.isEmpty();
    if (place == Place.NAME && !blank) {
      beginValue();
    }
    name.setLength(0);
    place = Place.NAME;
    firstLine = false;
    afterColon = false;
    return blank ? endEvent() : null;
  }

  private byte @Nullable [] endEvent() {
    boolean wanted = size > 0 && (type.isEmpty() || "message".contentEquals(type));
    byte[] event = wanted ? Arrays.copyOf(data, size) : null;
    size = 0;
    type.setLength(0);
    if (data.length > KEPT_BUFFER) {
      data = new byte[KEPT_BUFFER];
    }
    return event;
  }

  private void append(byte b) {
    if (size == maxBytes) {
      throw new RpcTransportException("An event is larger than " + maxBytes + " bytes");
    } else if (size == data.length) {
      data = Arrays.copyOf(data, (int) Math.min(maxBytes, size * 2L + 256));
    }
    data[size++] = b;
  }

  /** Keeps only the start of a long word, which is enough to tell it from the known ones. */
  private static void extend(StringBuilder word, byte b) {
    if (word.length() < LONGEST_WORD) {
      word.append((char) (b & 0xFF));
    }
  }
}
