package io.stubwright.ws.internal.frames;

import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.CloseFrame;

/** Inflates one compressed message as its bytes come. It holds native memory until it is closed. */
final class InflatingMessage {
  /** Takes inflated bytes, and throws when it has had too many. */
  interface Sink {
    void accept(byte[] bytes, int offset, int length) throws InvalidDataException;
  }

  /** So many bytes inflate to at most about 128 KiB, after which the host can stop reading. */
  static final int STEP_BYTES = 128;

  /** The end of an empty stored block, which senders leave out. */
  static final byte[] TAIL = {0, 0, -1, -1};

  private final Inflater inflater = new Inflater(true);
  private final byte[] inflated = new byte[2048];
  private final Sink sink;

  InflatingMessage(Sink sink) {
    this.sink = sink;
  }

  void accept(byte[] bytes, int offset, int length) throws InvalidDataException {
    inflater.setInput(bytes, offset, length);
    try {
      for (int count; (count = inflater.inflate(inflated)) > 0; ) {
        sink.accept(inflated, 0, count);
      }
    } catch (DataFormatException malformed) {
      throw new InvalidDataException(CloseFrame.NO_UTF8, "A compressed message does not inflate");
    }
  }

  /** The last frame has ended. */
  void finish() throws InvalidDataException {
    accept(TAIL, 0, TAIL.length);
    close();
  }

  void close() {
    inflater.end();
  }
}
