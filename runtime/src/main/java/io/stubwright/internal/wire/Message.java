package io.stubwright.internal.wire;

import java.util.List;

/** What one transport message holds: one envelope, or a batch of at least one. */
public record Message(List<Envelope> envelopes, boolean isBatch) {
  /** Stands for a message that needs no further handling. */
  public static final Message NOTHING = new Message(List.of(), false);

  /** Whether it is refused as a whole. */
  public boolean isRefused() {
    return !isBatch && envelopes.get(0).unreadable;
  }

  /** A message that is refused as a whole. */
  public static Message refused(int code, String problem) {
    return new Message(List.of(Envelope.refused(code, problem)), false);
  }
}
