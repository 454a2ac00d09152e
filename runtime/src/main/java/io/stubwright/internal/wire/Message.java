package io.stubwright.internal.wire;

import java.util.List;

/** What one transport message holds: one envelope, or a batch of at least one. */
public record Message(List<Envelope> envelopes, boolean isBatch) {
  /** A message that is refused as a whole. */
  public static Message refused(int code, String problem) {
    return new Message(List.of(Envelope.refused(code, problem)), false);
  }
}
