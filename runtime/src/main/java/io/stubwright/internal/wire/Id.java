package io.stubwright.internal.wire;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The id of a request, kept so that it is echoed exactly. */
public final class Id implements Comparable<Id> {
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
  public static @Nullable Id read(JsonReader in) {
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

  /** The ids in the member {@code ids} of an error's data; null if it has no such array. */
  public static @Nullable List<Id> listedIn(@Nullable Slice data) {
    JsonReader in = Objects.requireNonNullElse(data, Slice.NULL).open();
    for (String name = in.beginObject() ? in.nextName() : null;
        name != null;
        name = in.nextName()) {
      if (name.equals("ids") && in.kind() == JsonReader.Kind.ARRAY) {
        List<Id> ids = new ArrayList<>();
        while (in.nextElement()) {
          ids.add(Objects.requireNonNullElse(read(in), NULL));
        }
        return ids;
      }
      in.skip();
    }
    return null;
  }

  public JsonNode toNode() {
    try (JsonWriter out = JsonWriter.open(1)) {
      writeTo(out);
      return Trees.read(Slice.of(out.toByteArray()));
    }
  }

  public boolean isNull() {
    return form == Form.NULL;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Id id && form == id.form && number == id.number && text.equals(id.text);
  }

  /** Lets a hash table stay fast when a peer chooses ids with equal hash codes. */
  @Override
  public int compareTo(Id other) {
    int order =
        form != other.form ? form.compareTo(other.form) : Long.compare(number, other.number);
    return order != 0 ? order : text.compareTo(other.text);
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
