package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sign of a value that is not looked into: its kind tells, and perhaps a trial of its codec.
 */
final class ScalarSign extends Sign {
  private final boolean onlyDigits;
  private final @Nullable Codec<?> codec;

  ScalarSign(Set<JsonReader.Kind> kinds, boolean onlyDigits, @Nullable Codec<?> codec) {
    super(kinds);
    this.onlyDigits = onlyDigits;
    this.codec = codec;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    return Fit.of(
        (!onlyDigits || value.isDigits()) && (codec == null || in.isReadBy(codec, value)));
  }

  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    return 0;
  }
}
