package io.stubwright.jackson.internal.tokens;

import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** One mapper of either Jackson. Thread-safe. */
public interface Mapper {
  /**
   * Makes the deserializers that the type needs.
   *
   * @throws NamesAClass if one of them would load a class that the JSON names
   */
  Prepared prepare(Type type);

  /**
   * What a caller is told of a failure to read; null if the model is to blame, and not the JSON.
   */
  @Nullable Fault explain(Exception failure);

  /** Reads and writes one type. */
  interface Prepared {
    @Nullable Object read(TokenCursor tokens) throws IOException;

    void write(TokenSink tokens, Object value) throws IOException;
  }
}
