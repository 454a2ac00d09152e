package io.stubwright;

/** The session of one message, which ends with it and so shares its scope. */
final class RequestSession extends Session {
  private final Inbound message;

  RequestSession(Identity identity, Inbound message) {
    super(identity, message.scope);
    this.message = message;
  }

  @Override
  public boolean isOpen() {
    return !message.isReplied();
  }

  @Override
  public void close() {
    message.extras().setHeader("Connection", "close");
  }
}
