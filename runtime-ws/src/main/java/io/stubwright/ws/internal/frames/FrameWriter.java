package io.stubwright.ws.internal.frames;

import io.stubwright.ws.internal.protocol.CloseStatus;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Puts a server's frames in order: pongs and pings, then messages, and last the close frame. What a
 * full socket does not take is copied from the frames again later, so a connection that is behind
 * holds no buffer. For the I/O thread alone.
 */
public final class FrameWriter {
  private final Supplier<byte @Nullable []> messages;
  private final int messageOpcode;
  private final @Nullable Deflater deflater;

  /** Copied to an output buffer at least in part, and not yet sent in full. */
  private final Deque<Frame> staged = new ArrayDeque<>(1);

  private @Nullable DeflatingMessage deflating;
  private @Nullable Frame pong;
  private @Nullable Frame ping;
  private @Nullable Frame close;
  private boolean closeIsStaged;

  /** {@code messages} gives the next one to send, or null. */
  public FrameWriter(Supplier<byte @Nullable []> messages, boolean binary) {
    this(messages, binary, null);
  }

  /** With a deflater, which the thread's other writers may share, it compresses long messages. */
  public FrameWriter(
      Supplier<byte @Nullable []> messages, boolean binary, @Nullable Deflater deflater) {
    this.deflater = deflater;
    this.messages = messages;
    this.messageOpcode = binary ? Frame.BINARY : Frame.TEXT;
  }

  /** Only the latest ping is answered, or a peer that pings and never reads would fill memory. */
  public void pong(byte[] payload) {
    pong = Frame.whole(Frame.PONG, payload);
  }

  /** Replaces a ping that still waits. */
  public void ping(byte[] payload) {
    ping = Frame.whole(Frame.PING, payload);
  }

  /** Sends a close frame once there are no more messages. */
  public void close(CloseStatus why) {
    close = Frame.close(why);
  }

  /** Drops the frames of which nothing has been sent. */
  public void dropUnsent() {
    staged.removeIf(frame -> !frame.isBegun());
    deflating = null;
  }

  /** Copies as much as fits. The same bytes come again until they are {@link #markSent}. */
  public void fill(ByteBuffer output) {
    for (Frame frame : staged) {
      frame.copyTo(output);
    }
    for (Frame frame; output.hasRemaining() && (frame = next()) != null; ) {
      staged.add(frame);
      frame.copyTo(output);
    }
  }

  public void markSent(int bytes) {
    for (int left = bytes; left > 0; ) {
      Frame frame = staged.element();
      int ofFrame = Math.min(left, frame.unsent());
      frame.markSent(ofFrame);
      left -= ofFrame;
      if (frame.unsent() == 0) {
        staged.remove();
      }
    }
  }

  private @Nullable Frame next() {
    if (closeIsStaged) {
      return null;
    }
    Frame control = pong;
    if (control != null) {
      pong = null;
      return control;
    }
    control = ping;
    if (control != null) {
      ping = null;
      return control;
    }
    Frame data = nextOfMessage();
    if (data != null) {
      return data;
    }
    closeIsStaged = close != null;
    return close;
  }

  private @Nullable Frame nextOfMessage() {
    if (deflating == null) {
      byte[] message = messages.get();
      if (message == null) {
        return null;
      } else if (deflater == null || message.length < DeflatingMessage.WORTHWHILE_BYTES) {
        return Frame.whole(messageOpcode, message);
      }
      deflating = new DeflatingMessage(messageOpcode, message);
    }
    Frame fragment = deflating.next(Objects.requireNonNull(deflater));
    deflating = deflating.hasMore() ? deflating : null;
    return fragment;
  }
}
