package io.stubwright.internal.client;

import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;

/** Decodes the result of a lone call while its response is read. */
record ResultDecoder(MethodSpec<?> spec) implements MessageReader.Decoder {
  @Override
  public boolean decodeResult(JsonReader in, Envelope into) {
    // Some servers send a null result beside an error.
    if (in.kind() == JsonReader.Kind.NULL) {
      return false;
    }
    // A result that does not fit throws, and is then read again by itself, for its faults' paths.
    into.value = Replies.value(spec, in);
    into.decoded = true;
    return true;
  }
}
