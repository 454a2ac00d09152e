package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcLink;
import io.stubwright.internal.util.Text;
import java.time.Duration;
import org.java_websocket.framing.CloseFrame;

/** What a close frame says. */
public record CloseStatus(int code, String reason) {
  /** A newer connection has taken the session's id, so the client must not come back. */
  public static final int REPLACED = 4000;

  /** The peer did not read what it was sent. */
  public static final int TOO_SLOW = 4001;

  /** How long a peer has to answer a close frame. */
  public static final Duration PATIENCE = Duration.ofSeconds(2);

  public static final CloseStatus STALLED =
      new CloseStatus(CloseFrame.POLICY_VALIDATION, "A message was not finished in time");

  public static final CloseStatus NO_MEMORY =
      new CloseStatus(CloseFrame.TRY_AGAIN_LATER, "The server has no memory for a large message");

  /** Clients know it by its words, and come back at once. */
  public static final CloseStatus AGED =
      new CloseStatus(CloseFrame.GOING_AWAY, "The connection has reached its greatest age");

  /** The codes of RFC 6455 section 7.4 and of its registry that a close frame may hold. */
  public static boolean isAllowedOnTheWire(int code) {
    return (code >= 1000 && code <= 1003)
        || (code >= 1007 && code <= 1014)
        || (code >= 3000 && code <= 4999);
  }

  public static CloseStatus of(RpcLink.CloseReason reason, String detail) {
    int code =
        switch (reason) {
          case NORMAL -> CloseFrame.NORMAL;
          case GOING_AWAY -> CloseFrame.GOING_AWAY;
          case LIMIT -> CloseFrame.POLICY_VALIDATION;
          case TOO_SLOW -> TOO_SLOW;
          case REPLACED -> REPLACED;
          case FAILURE -> CloseFrame.UNEXPECTED_CONDITION;
        };
    return of(code, detail);
  }

  /** Makes the text fit a close frame, which has room for 123 bytes. */
  public static CloseStatus of(int code, String detail) {
    return new CloseStatus(code, Text.abbreviate(detail.replaceAll("[^ -~]", "?"), 120));
  }

  public static String tooLarge(int limit) {
    return "A message is larger than " + limit + " bytes";
  }

  /** Whether the messages that still wait are sent before this frame. */
  public boolean flushes() {
    return code != TOO_SLOW;
  }

  /** For a frame that the peer sent. */
  public String describe() {
    return "The peer closed with code "
        + code
        + (reason.isEmpty() ? "" : " " + Text.quoted(reason));
  }
}
