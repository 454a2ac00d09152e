package io.stubwright.spi;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one exception class travels as a JSON-RPC error. Immutable. */
public abstract class ErrorSpec<E extends Throwable> {
  private final int code;
  private final String message;
  private final Class<E> type;

  private ErrorSpec(int code, String message, Class<E> type) {
    this.code = code;
    this.message = message;
    this.type = type;
  }

  /** An error with no data, which {@code create} makes from the message on the wire. */
  public static <E extends Throwable> ErrorSpec<E> of(
      int code, String message, Class<E> type, Function<String, E> create) {
    return new ErrorSpec<E>(code, message, type) {
      @Override
      public void writeData(JsonWriter out, Throwable error) {}

      @Override
      public E read(String message, JsonReader data) {
        return create.apply(message);
      }
    };
  }

  /** An error with data, which {@code create} makes from the message and data on the wire. */
  public static <E extends Throwable, D extends @Nullable Object> ErrorSpec<E> withData(
      int code,
      String message,
      Class<E> type,
      Codec<D> codec,
      Function<E, D> getData,
      BiFunction<String, @Nullable D, E> create) {
    return new ErrorSpec<E>(code, message, type) {
      @Override
      public void writeData(JsonWriter out, Throwable error) {
        out.name("data");
        out.startPaths(true);
        codec.write(out, getData.apply(type.cast(error)));
      }

      @Override
      public @Nullable E read(String message, JsonReader data) {
        D value = codec.read(data);
        return data.faultCount() == 0 ? create.apply(message, value) : null;
      }
    };
  }

  /** The code. */
  public int code() {
    return code;
  }

  /** The declared message. */
  public String message() {
    return message;
  }

  /** The exception class. */
  public Class<E> type() {
    return type;
  }

  /** Writes the member {@code data} of an error object, if this class has data. */
  public abstract void writeData(JsonWriter out, Throwable error);

  /**
   * Makes the exception, or returns null if the data does not fit.
   *
   * @param data stands at the error's data, or at {@code null} if it has none
   */
  public abstract @Nullable E read(String message, JsonReader data);
}
