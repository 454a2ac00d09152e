package io.stubwright.http.internal.common;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Encodings;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the headers that name media types and codings. */
public final class Media {
  public static final String JSON = "application/json";
  public static final String EVENTS = "text/event-stream";
  public static final RpcHeaders JSON_CONTENT = RpcHeaders.of("Content-Type", JSON);

  /** On a response of {@link #EVENTS}: how many milliseconds lie between its heartbeats. */
  public static final String HEARTBEAT_HEADER = "Rpc-Heartbeat-Ms";

  private Media() {}

  /** Whether a Content-Type, or an item of a list, is this one, whatever its parameters. */
  public static boolean is(String value, String name) {
    int end = value.indexOf(';');
    return (end < 0 ? value : value.substring(0, end)).trim().equalsIgnoreCase(name);
  }

  /** Whether an Accept or Accept-Encoding header names this. A wildcard is not a request for it. */
  public static boolean accepts(List<String> header, String name) {
    for (String list : header) {
      for (String item : list.split(",", -1)) {
        if (is(item, name)) {
          String weight = parameter(item, "q");
          return weight == null || !weight.replace("0", "").replace(".", "").isEmpty();
        }
      }
    }
    return false;
  }

  /**
   * The encoding that a Content-Type declares; UTF-8 if none.
   *
   * @throws IllegalArgumentException if this JVM does not know it
   */
  public static Charset charset(@Nullable String contentType) {
    String name = contentType == null ? null : parameter(contentType, "charset");
    if (name == null || name.isEmpty()) {
      return StandardCharsets.UTF_8;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "the charset " + Text.quoted(name) + " is not supported; UTF-8 is", unknown);
    }
  }

  /** Leaves UTF-8 as it is, since the engine checks that itself. */
  public static byte[] toUtf8(byte[] text, Charset declared) {
    return declared.equals(StandardCharsets.UTF_8) ? text : Encodings.toUtf8(text, declared);
  }

  private static @Nullable String parameter(String value, String name) {
    if (value.indexOf(';') < 0) {
      return null;
    }
    for (String part : value.split(";", -1)) {
      int equals = part.indexOf('=');
      if (equals > 0 && part.substring(0, equals).trim().equalsIgnoreCase(name)) {
        return part.substring(equals + 1).replace("\"", "").trim();
      }
    }
    return null;
  }
}
