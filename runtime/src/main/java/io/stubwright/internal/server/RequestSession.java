package io.stubwright.internal.server;

import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.session.LazyScope;
import io.stubwright.internal.session.Session;

/** The session of one message, which ends with it and so shares its scope. */
final class RequestSession extends Session {
  private final IncomingMessage message;

  RequestSession(Identity identity, LazyScope scope, IncomingMessage message) {
    super(identity, scope);
    this.message = message;
  }

  @Override
  public boolean isOpen() {
    return !message.isReplied();
  }

  @Override
  public void close() {
    message.closeAfterReply();
  }
}
