package io.stubwright.internal.wire;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The id of a request, kept so that it is echoed exactly. */
public final class Id {
  private enum Form {
    LONG,
    OTHER_NUMBER,
    STRING,
    NULL
  }

  public static final Id NULL = new Id(Form.NULL, 0, "null");

  private final Form form;
  private final long number;
  private final String text;

  private Id(Form form, long number, String text) {
    this.form = form;
    this.number = number;
    this.text = text;
  }

  public static Id of(long number) {
    return new Id(Form.LONG, number, "");
  }

  /** Reads an id; null, with the value skipped, if it cannot be one. */
  static @Nullable Id read(JsonReader in) {
    if (in.isPlainLong()) {
      long number = in.readLong();
      if (number != 0 || in.readNumberText().equals("0")) {
        return of(number);
      }
    }
    return switch (in.kind()) {
      case NUMBER -> new Id(Form.OTHER_NUMBER, 0, in.readNumberText());
      case STRING -> new Id(Form.STRING, 0, in.readString());
      case NULL -> NULL;
      default -> {
        in.skip();
        yield null;
      }
    };
  }

  public void writeTo(JsonWriter out) {
    if (form == Form.LONG) {
      out.writeLong(number);
    } else if (form == Form.STRING) {
      out.writeString(text);
    } else if (form == Form.NULL) {
      out.writeNull();
    } else {
      out.writeNumberText(text);
    }
  }

  /** The number that we sent as an id, also if the peer echoed it as "7" or 7.0; else -1. */
  public long asSent() {
    if (form == Form.LONG) {
      return number;
    }
    try {
      return Long.parseLong(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    } catch (NumberFormatException notOurs) {
      return -1;
    }
  }

  public boolean isNull() {
    return form == Form.NULL;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Id id && form == id.form && number == id.number && text.equals(id.text);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(number) ^ Objects.hashCode(text);
  }

  @Override
  public String toString() {
    return form == Form.LONG ? Long.toString(number) : text;
  }
}
