package io.stubwright.internal.net;

import io.stubwright.internal.util.Text;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes the query of a URL. */
public final class QueryString {
  private QueryString() {}

  /**
   * The parameters in order; of a repeated name the first value, as with headers.
   *
   * @param raw as it was sent, without the question mark
   * @throws IllegalArgumentException if a part is not percent-encoded UTF-8
   */
  public static Map<String, String> decode(@Nullable String raw) {
    if (raw == null || raw.isEmpty()) {
      return Map.of();
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : raw.split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        String value = parts.length == 1 ? "" : decodePart(parts[1], parts[0]);
        parameters.putIfAbsent(decodePart(parts[0], parts[0]), value);
      }
    }
    return parameters;
  }

  /** Goes by way of bytes, since URLDecoder would replace what is not UTF-8 without a word. */
  private static String decodePart(String part, String name) {
    try {
      CharBuffer oneCharPerByte =
          CharBuffer.wrap(URLDecoder.decode(part, StandardCharsets.ISO_8859_1));
      ByteBuffer bytes = StandardCharsets.ISO_8859_1.newEncoder().encode(oneCharPerByte);
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (IllegalArgumentException | CharacterCodingException malformed) {
      // The value may be a secret, so neither it nor the cause, which quotes it, is passed on.
      throw new IllegalArgumentException(
          "the query parameter " + Text.quoted(name) + " is not percent-encoded UTF-8");
    }
  }
}
