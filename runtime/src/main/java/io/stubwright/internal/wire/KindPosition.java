package io.stubwright.internal.wire;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first position of a subscription's parameters, which holds its kind and no argument. */
public final class KindPosition {
  private static final Pattern POSITION = Pattern.compile("\\[(\\d{1,10})]");

  private KindPosition() {}

  /** Puts the kind before the arguments, which are an array or null. */
  public static byte[] add(String kind, byte @Nullable [] arguments) {
    Slice rest = arguments == null ? Slice.NULL : Slice.of(arguments);
    JsonReader in = rest.open();
    try (JsonWriter out = JsonWriter.open(1)) {
      out.beginArray();
      out.writeString(kind);
      return in.kind() == JsonReader.Kind.ARRAY ? copyRest(rest, in, out) : end(out);
    }
  }

  /** Null if the parameters do not begin with a string. */
  public static @Nullable String read(@Nullable Slice params) {
    JsonReader in = (params == null ? Slice.NULL : params).open();
    boolean hasKind =
        in.kind() == JsonReader.Kind.ARRAY
            && in.nextElement()
            && in.kind() == JsonReader.Kind.STRING;
    return hasKind ? in.readString() : null;
  }

  /** The arguments alone, of parameters in which {@link #read} has found a kind. */
  public static Slice remove(Slice params) {
    JsonReader in = params.open();
    in.nextElement();
    in.skip();
    try (JsonWriter out = JsonWriter.open(1)) {
      out.beginArray();
      return Slice.of(copyRest(params, in, out));
    }
  }

  /** Faults that were found in the arguments alone, with the positions that the caller sent. */
  public static Map<String, List<String>> asSent(Map<String, List<String>> faults) {
    Map<String, List<String>> moved = new LinkedHashMap<>();
    faults.forEach(
        (path, messages) -> {
          Matcher position = POSITION.matcher(path);
          moved.put(
              position.matches() ? "[" + (Long.parseLong(position.group(1)) + 1) + "]" : path,
              messages);
        });
    return moved;
  }

  private static byte[] copyRest(Slice array, JsonReader in, JsonWriter out) {
    while (in.nextElement()) {
      array.part(in).writeTo(out);
    }
    return end(out);
  }

  private static byte[] end(JsonWriter out) {
    out.endArray();
    return out.toByteArray();
  }
}
