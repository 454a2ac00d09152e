package io.stubwright.internal.server;

import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * What a transport knows about the sender of a message.
 *
 * @param session null if the message is a session of its own
 * @param timeoutNanos how long the sender said that it would wait; {@link Long#MAX_VALUE} if it did
 *     not say
 * @param canAbort whether the sender can be answered while a method still blocks. It cannot if the
 *     method runs on the sender's own thread, so such a call needs no timer.
 * @param openWork where a server or client that closes looks for work that is left
 */
public record Requester(
    Identity identity,
    @Nullable Session session,
    long timeoutNanos,
    boolean canAbort,
    @Nullable OpenWork openWork) {
  static final Requester UNKNOWN = direct(Identity.UNKNOWN);

  /** The peer of a connection. */
  public static Requester of(Session session, OpenWork openWork) {
    return new Requester(session.identity(), session, Long.MAX_VALUE, true, openWork);
  }

  static Requester direct(Identity identity) {
    return new Requester(identity, null, Long.MAX_VALUE, false, null);
  }
}
