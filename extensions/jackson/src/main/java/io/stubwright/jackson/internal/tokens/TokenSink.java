package io.stubwright.jackson.internal.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes one value, token by token. The writer trusts its caller to write sound JSON and a user's
 * serializer may not, so each token is checked here. For one thread.
 */
public final class TokenSink {
  private final JsonWriter out;
  private final BitSet isObject = new BitSet();
  private int depth;
  private boolean valueIsDue = true;
  private boolean quotesNumbers;
  private @Nullable IllegalArgumentException violation;

  TokenSink(JsonWriter out) {
    this.out = out;
  }

  public void quoteNumbers(boolean quotes) {
    quotesNumbers = quotes;
  }

  public void begin(boolean object) {
    startValue();
    try {
      if (object) {
        out.beginObject();
      } else {
        out.beginArray();
      }
    } catch (IllegalArgumentException tooDeep) {
      violation = tooDeep;
      throw tooDeep;
    }
    isObject.set(++depth, object);
  }

  public void end(boolean object) {
    require(depth > 0 && isObject.get(depth) == object && !valueIsDue);
    depth--;
    if (object) {
      out.endObject();
    } else {
      out.endArray();
    }
  }

  public void name(String name) {
    require(isObject.get(depth) && !valueIsDue);
    out.name(name);
    valueIsDue = true;
  }

  public void string(@Nullable String text) {
    startValue();
    if (text == null) {
      out.writeNull();
    } else {
      out.writeString(text);
    }
  }

  public void truth(boolean value) {
    startValue();
    out.writeBoolean(value);
  }

  /** Jackson writes NaN and the infinities as strings. */
  public void number(@Nullable Number value) {
    boolean isFinite =
        !(value instanceof Double || value instanceof Float)
            || Double.isFinite(value.doubleValue());
    if (value == null || quotesNumbers || !isFinite) {
      string(value == null ? null : value.toString());
    } else {
      startValue();
      out.writeNumberText(value.toString());
    }
  }

  public void numberText(@Nullable String text) {
    if (text == null || quotesNumbers) {
      string(text);
    } else {
      raw(text);
    }
  }

  /** Writes text that is said to be one JSON value, once it is seen to be. */
  public void raw(String json) {
    byte[] bytes = json.getBytes(UTF_8);
    JsonReader in = JsonReader.open(bytes, 0, bytes.length, Integer.MAX_VALUE);
    copy(in);
    in.expectEnd();
  }

  /** What to throw at a serializer that writes pieces of text. */
  public static UnsupportedOperationException noFragments() {
    return new UnsupportedOperationException(
        "A serializer writes whole values: use writeRawValue, and not writeRaw");
  }

  void finish() {
    require(depth == 0 && !valueIsDue);
  }

  /** The exception for a failure of Jackson's, with the path at which it stopped. */
  IllegalArgumentException explain(Exception failure) {
    if (violation != null) {
      return violation;
    }
    IllegalArgumentException named = out.violation("cannot be written by Jackson");
    named.initCause(failure);
    return named;
  }

  private void copy(JsonReader in) {
    switch (in.kind()) {
      case OBJECT -> {
        begin(true);
        for (String name = in.nextName(); name != null; name = in.nextName()) {
          name(name);
          copy(in);
        }
        end(true);
      }
      case ARRAY -> {
        begin(false);
        while (in.nextElement()) {
          copy(in);
        }
        end(false);
      }
      case STRING -> string(in.readString());
      case NUMBER -> {
        startValue();
        out.writeNumberText(in.readNumberText());
      }
      case BOOLEAN -> truth(in.readBoolean());
      case NULL -> string(null);
    }
  }

  private void startValue() {
    require(valueIsDue || (depth > 0 && !isObject.get(depth)));
    valueIsDue = false;
  }

  private void require(boolean isSound) {
    if (!isSound || violation != null) {
      throw new IllegalStateException("A serializer did not write exactly one JSON value");
    }
  }
}
