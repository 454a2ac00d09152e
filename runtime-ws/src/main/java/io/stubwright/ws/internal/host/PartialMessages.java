package io.stubwright.ws.internal.host;

import io.stubwright.internal.util.Timers;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.MessageBuffer;
import java.time.Duration;
import org.java_websocket.framing.CloseFrame;

/**
 * Puts messages together for a host that hands them on in pieces, and so never shows how long one
 * will be. The host calls it in the connection's turn.
 */
public final class PartialMessages {
  /**
   * The rest of a message that is too large is skipped for up to this long before closing. A socket
   * that is closed with unread input is reset, and its peer would never see the close code.
   */
  private static final Duration SKIPPING_TIME = Duration.ofSeconds(1);

  private final HostedConnection connection;
  private final HostSocket socket;
  private final int maxMessageSize;
  private final MessageBuffer message = new MessageBuffer();
  private boolean skipping;

  public PartialMessages(HostedConnection connection, HostSocket socket, int maxMessageSize) {
    this.connection = connection;
    this.socket = socket;
    this.maxMessageSize = maxMessageSize;
  }

  /** Takes the next piece, whose array is not used again by the caller. */
  public void accept(byte[] piece, boolean last) {
    connection.heard();
    if (!skipping && piece.length > maxMessageSize - message.size()) {
      skipping = true;
      message.clear();
      var unused = Timers.after(SKIPPING_TIME, () -> socket.later(this::refuse));
    }
    if (skipping) {
      if (last) {
        refuse();
      }
    } else if (last) {
      connection.nothingUnfinished();
      connection.receive(message.size() == 0 ? piece : joinedWith(piece));
    } else {
      message.append(piece, 0, piece.length);
      connection.unfinished(message.size(), message.size());
    }
  }

  public boolean isMidMessage() {
    return skipping || message.size() > 0;
  }

  /** Frees an unfinished message. Nothing may be accepted after this. */
  public void discard() {
    message.clear();
  }

  private byte[] joinedWith(byte[] lastPiece) {
    message.append(lastPiece, 0, lastPiece.length);
    return message.take();
  }

  private void refuse() {
    connection.fail(CloseStatus.of(CloseFrame.TOOBIG, CloseStatus.tooLarge(maxMessageSize)));
  }
}
