package io.stubwright.ws;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.drafts.Draft;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.Opcode;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.ControlFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.TextFrame;
import org.jspecify.annotations.Nullable;

/**
 * RFC 6455 for one connection, which hands over text as bytes and never as a {@code String}. It has
 * no extension, because Java-WebSocket's permessage-deflate inflates without bound.
 */
final class MessageDraft extends Draft_6455 {
  interface Receiver {
    void onMessage(byte[] message);

    void onViolation(InvalidDataException violation);
  }

  private final Receiver receiver;

  /** One buffer and no list, so that the number of fragments costs no memory. */
  private @Nullable ByteArrayOutputStream fragments;

  private boolean isText;

  MessageDraft(Receiver receiver) {
    this.receiver = receiver;
  }

  /** The library works on a copy, which by default would be a plain {@link Draft_6455}. */
  @Override
  public Draft copyInstance() {
    return this;
  }

  /** Keeps a peer's faults from the library, which would log each as an error of ours. */
  @Override
  public List<Framedata> translateFrame(ByteBuffer buffer) {
    try {
      return super.translateFrame(buffer);
    } catch (InvalidDataException violation) {
      receiver.onViolation(violation);
      return List.of();
    }
  }

  @Override
  public void processFrame(WebSocketImpl socket, Framedata frame) {
    try {
      if (frame instanceof ControlFrame) {
        super.processFrame(socket, frame);
      } else {
        collect(frame);
      }
    } catch (InvalidDataException violation) {
      receiver.onViolation(violation);
    }
  }

  private void collect(Framedata frame) throws InvalidDataException {
    byte[] payload = frame.getPayloadData().array();
    if (fragments == null) {
      if (frame.isFin()) {
        receiver.onMessage(payload);
        return;
      }
      fragments = new ByteArrayOutputStream();
      isText = frame.getOpcode() == Opcode.TEXT;
    }
    fragments.writeBytes(payload);
    if (frame.isFin()) {
      byte[] message = fragments.toByteArray();
      fragments = null;
      if (isText) {
        TextFrame whole = new TextFrame();
        whole.setPayload(ByteBuffer.wrap(message));
        whole.isValid();
      }
      receiver.onMessage(message);
    }
  }
}
