package io.stubwright.ws.internal.protocol;

/** How a link counts the messages that wait in it. */
public final class QueuedMessages {
  /** What a queued message takes beside its bytes, so that tiny ones are bounded too. */
  public static final int OVERHEAD = 40;

  private QueuedMessages() {}
}
