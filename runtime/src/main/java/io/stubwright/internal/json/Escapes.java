package io.stubwright.internal.json;

import java.util.Arrays;

/** Encodes the inside of a JSON string as UTF-8. */
public final class Escapes {
  public static final int MOST_BYTES_PER_CHAR = 6;

  private Escapes() {}

  /** The text as a JSON string. */
  static byte[] quote(String text) {
    byte[] out = new byte[text.length() * MOST_BYTES_PER_CHAR + 2];
    int end = encode(text, 0, text.length(), out, 1);
    out[0] = '"';
    out[end] = '"';
    return Arrays.copyOf(out, end + 1);
  }

  /** Encodes {@code text[from, to)} at {@code at}, where there is room, and returns the new end. */
  public static int encode(String text, int from, int to, byte[] out, int at) {
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < ' ' || c >= 0x80 || c == '"' || c == '\\') {
        return encodeAny(text, i, to, out, at + i - from);
      }
      out[at + i - from] = (byte) c;
    }
    return at + to - from;
  }

  private static int encodeAny(String text, int from, int to, byte[] out, int start) {
    int at = start;
    for (int i = from; i < to; ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c < ' ' || c == '"' || c == '\\' || (c <= 0xFFFF && Character.isSurrogate((char) c))) {
        // Half a surrogate pair has no UTF-8, but as an escape it survives.
        at = escape((char) c, out, at);
      } else if (c < 0x80) {
        out[at++] = (byte) c;
      } else {
        int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        out[at++] = (byte) (0xFF80 >> following | c >> (6 * following));
        while (--following >= 0) {
          out[at++] = (byte) (0x80 | (c >> (6 * following) & 0x3F));
        }
      }
    }
    return at;
  }

  private static int escape(char c, byte[] out, int start) {
    int at = start;
    out[at++] = '\\';
    int known = JsonStrings.ESCAPED.indexOf(c);
    if (known >= 0) {
      out[at++] = (byte) JsonStrings.ESCAPE_LETTERS.charAt(known);
      return at;
    }
    out[at++] = 'u';
    for (int shift = 12; shift >= 0; shift -= 4) {
      out[at++] = (byte) "0123456789ABCDEF".charAt(c >> shift & 0xF);
    }
    return at;
  }
}
