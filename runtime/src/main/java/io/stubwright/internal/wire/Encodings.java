package io.stubwright.internal.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings JSON text to UTF-8 with no mark, the one form that the engine reads. */
public final class Encodings {
  private Encodings() {}

  /**
   * Converts text whose encoding a header declares. A byte-order mark wins over the declaration,
   * since tools declare by habit and mark by fact.
   *
   * @throws IllegalArgumentException if the bytes are not in that encoding
   */
  public static byte[] toUtf8(byte[] text, Charset declared) {
    return declared.equals(StandardCharsets.UTF_8) || wideCharset(text) != null || hasUtf8Mark(text)
        ? toUtf8(text)
        : transcode(text, declared);
  }

  /** Converts the UTF-16 or UTF-32 that the first bytes show. The scanner checks UTF-8 itself. */
  public static byte[] toUtf8(byte[] text) {
    Charset wide = wideCharset(text);
    if (wide != null) {
      return transcode(text, wide);
    }
    return hasUtf8Mark(text) ? Arrays.copyOfRange(text, 3, text.length) : text;
  }

  /** Whether it is UTF-16 or UTF-32, which is copied before it is read. */
  public static boolean isWide(byte[] text) {
    return wideCharset(text) != null;
  }

  private static boolean hasUtf8Mark(byte[] text) {
    return text.length >= 3
        && text[0] == (byte) 0xEF
        && text[1] == (byte) 0xBB
        && text[2] == (byte) 0xBF;
  }

  /** JSON starts with a mark or an ASCII character, so its zero bytes show the width and order. */
  private static @Nullable Charset wideCharset(byte[] text) {
    if (text.length < 4 || (text[0] > 0 && text[1] != 0)) {
      return null;
    }
    int first = (text[0] & 0xFF) << 8 | (text[1] & 0xFF);
    if (first == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0xFEFF || text[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    if (first == 0xFFFE || text[1] == 0) {
      return text[2] == 0 && text[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return null;
  }

  private static byte[] transcode(byte[] text, Charset charset) {
    ByteBuffer in = ByteBuffer.wrap(text);
    try {
      String chars = charset.newDecoder().decode(in).toString();
      return chars.substring(chars.startsWith("\uFEFF") ? 1 : 0).getBytes(StandardCharsets.UTF_8);
    } catch (CharacterCodingException invalid) {
      throw new IllegalArgumentException(
          "byte " + in.position() + " is not valid " + charset.name(), invalid);
    }
  }
}
