package io.stubwright.internal.json;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Checks and decodes the strings that hold escapes or more than ASCII. */
final class JsonStrings {
  static final String ESCAPE_LETTERS = "\"\\bfnrt/";
  static final String ESCAPED = "\"\\\b\f\n\r\t/";

  private JsonStrings() {}

  /** Checks the rest of a string, and returns where its closing quote is. */
  static int findEnd(byte[] json, int from, int end) {
    int at = from;
    while (at < end && json[at] != '"') {
      byte b = json[at];
      if (b == '\\') {
        at = passEscape(json, at + 1, end);
      } else if (b < 0) {
        at = passMultiByte(json, at, end);
      } else if (b < ' ') {
        throw MalformedJson.expected("an escape in place of a control character", json, at, end);
      } else {
        at++;
      }
    }
    if (at == end) {
      throw MalformedJson.expected("the closing quote of a string", json, at, end);
    }
    return at;
  }

  /** Decodes the inside of a string that {@link #findEnd} has checked. */
  static String decode(byte[] json, int from, int to) {
    int escape = nextBackslash(json, from, to);
    if (escape == to) {
      return utf8(json, from, to);
    }
    StringBuilder text = new StringBuilder(to - from);
    int at = from;
    for (; escape < to; escape = nextBackslash(json, at, to)) {
      text.append(utf8(json, at, escape));
      at = escape + 2;
      if (json[escape + 1] == 'u') {
        text.append((char) HexFormat.fromHexDigits(utf8(json, at, at + 4)));
        at += 4;
      } else {
        text.append(ESCAPED.charAt(ESCAPE_LETTERS.indexOf(json[escape + 1])));
      }
    }
    return text.append(utf8(json, at, to)).toString();
  }

  private static int passEscape(byte[] json, int at, int end) {
    if (at < end && json[at] > 0 && ESCAPE_LETTERS.indexOf(json[at]) >= 0) {
      return at + 1;
    }
    if (at == end || json[at] != 'u') {
      throw MalformedJson.expected("one of \" \\ / b f n r t u after a backslash", json, at, end);
    }
    for (int digit = at + 1; digit <= at + 4; digit++) {
      if (digit == end || !HexFormat.isHexDigit(json[digit])) {
        throw MalformedJson.expected("a hex digit", json, digit, end);
      }
    }
    return at + 5;
  }

  /** Takes the shortest form alone, and neither surrogates nor what lies past U+10FFFF. */
  private static int passMultiByte(byte[] json, int at, int end) {
    int lead = json[at] & 0xFF;
    int length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (length == 0 || length > end - at) {
      throw MalformedJson.notUtf8(at);
    }
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int i = 1; i < length; i++) {
      int following = json[at + i] & 0xFF;
      if (following < least || following > most) {
        throw MalformedJson.notUtf8(at);
      }
      least = 0x80;
      most = 0xBF;
    }
    return at + length;
  }

  private static int nextBackslash(byte[] json, int from, int to) {
    int at = from;
    while (at < to && json[at] != '\\') {
      at++;
    }
    return at;
  }

  private static String utf8(byte[] json, int from, int to) {
    return new String(json, from, to - from, StandardCharsets.UTF_8);
  }
}
