package io.stubwright.spi;

import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one type as JSON. A codec is shared between threads, so it holds no state, and
 * it does not block.
 */
public interface Codec<T extends @Nullable Object> {
  /**
   * Reads the value at which {@code in} stands, whole. A value that does not fit is reported with
   * {@link JsonReader#fault}; what is returned is then ignored.
   */
  @Nullable T read(JsonReader in);

  /** Writes exactly one JSON value, or throws {@link JsonWriter#violation}. */
  void write(JsonWriter out, T value);
}
