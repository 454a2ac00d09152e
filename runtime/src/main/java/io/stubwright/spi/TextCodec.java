package io.stubwright.spi;

import org.jspecify.annotations.Nullable;

/**
 * A codec for a type that is one JSON string. Such a type can also be a map key, a header or a
 * cookie. It is shared between threads, so it holds no state, and it does not block.
 */
public abstract class TextCodec<T> implements Codec<T> {
  private final String complaint;

  /**
   * Sets what a caller is told about text that does not parse.
   *
   * @param complaint follows the path of the value, such as {@code must be a hex quantity}
   */
  protected TextCodec(String complaint) {
    this.complaint = complaint;
  }

  /**
   * The value of the text. Refuses it by throwing {@link IllegalArgumentException}, or another
   * exception that {@link Refusals} takes for one.
   */
  protected abstract T parse(String text);

  /** The text of the value; by default its {@code toString()}. */
  public String format(T value) {
    return value.toString();
  }

  @Override
  public @Nullable T read(JsonReader in) {
    int faults = in.faultCount();
    String text = in.readString();
    return in.faultCount() == faults ? fromText(in, null, text) : null;
  }

  @Override
  public void write(JsonWriter out, T value) {
    out.writeString(format(out.require(value)));
  }

  /**
   * The value of a map key, header or cookie; null after a fault.
   *
   * @param name the path of a fault, or null for that of the value at the cursor
   */
  public final @Nullable T fromText(JsonReader in, @Nullable String name, String text) {
    in.count(extraBytes(text));
    return parseOrFault(in, name, text);
  }

  @Nullable T parseOrFault(JsonReader in, @Nullable String name, String text) {
    try {
      return parse(text);
    } catch (RuntimeException thrown) {
      Refusals.of(thrown);
      in.faultAt(name, complaintAbout(text));
      return null;
    }
  }

  /** About how much more heap the value of this text takes than the text itself. */
  long extraBytes(String text) {
    return 0;
  }

  /** What a caller is told about this text, which did not parse. */
  String complaintAbout(String text) {
    return complaint;
  }
}
