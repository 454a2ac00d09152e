package io.stubwright.internal.wire;

import java.util.Objects;

/** Reads back the responses that this side has written. */
public final class OwnResponses {
  private static final MessageReader READER =
      new MessageReader(Integer.MAX_VALUE, Integer.MAX_VALUE, 1);

  private OwnResponses() {}

  public static Slice errorOf(byte[] response) {
    return Objects.requireNonNullElse(read(response).error, Slice.NULL);
  }

  /** Throws for a result that no reader of ours takes, such as a number that is too long. */
  public static Slice resultOf(byte[] response) {
    Envelope envelope = read(response);
    return Objects.requireNonNull(envelope.result, envelope.problem);
  }

  private static Envelope read(byte[] response) {
    return READER.read(response, null).envelopes().get(0);
  }
}
