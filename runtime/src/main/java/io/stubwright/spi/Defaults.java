package io.stubwright.spi;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Makes the defaults that Java has no literal for. Holds no state and never blocks. */
public final class Defaults {
  private static final int DEEPEST = 500;

  private Defaults() {}

  /**
   * A new value each time, since the method that gets it may change it.
   *
   * @throws IllegalStateException if a constructor or codec of the user's refuses the default
   */
  public static <T extends @Nullable Object> @Nullable T read(Codec<T> codec, String json) {
    byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
    JsonReader in = JsonReader.open(bytes, 0, bytes.length, DEEPEST);
    T value = codec.read(in);
    if (in.faultCount() > 0) {
      throw new IllegalStateException("@RpcDefault " + json + " is refused: " + in.faults());
    }
    return value;
  }
}
