package io.stubwright.ws.internal.frames;

/**
 * Checks UTF-8 (RFC 3629) that comes in pieces, and fails at the first byte that cannot be right.
 * Unlike the JDK's decoder it needs no buffers, which each connection would have to keep.
 */
final class Utf8Validator {
  private static final int LOWEST_CONTINUATION = 0x80;
  private static final int HIGHEST_CONTINUATION = 0xBF;

  private int continuationsLeft;
  private int lowest = LOWEST_CONTINUATION;
  private int highest = HIGHEST_CONTINUATION;

  /** Whether the text can still be valid with these bytes added. */
  boolean accepts(byte[] bytes, int offset, int length) {
    int end = offset + length;
    for (int at = offset; at < end; at++) {
      while (continuationsLeft == 0 && at < end - 1 && bytes[at] >= 0) {
        at++;
      }
      int next = bytes[at] & 0xFF;
      if (!(continuationsLeft == 0 ? begin(next) : proceed(next))) {
        return false;
      }
    }
    return true;
  }

  /** False in the middle of a character. */
  boolean isComplete() {
    return continuationsLeft == 0;
  }

  private boolean begin(int first) {
    if (first < 0x80) {
      return true;
    }
    continuationsLeft = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    // The second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
    lowest = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : LOWEST_CONTINUATION;
    highest = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : HIGHEST_CONTINUATION;
    return first >= 0xC2 && first <= 0xF4;
  }

  private boolean proceed(int next) {
    boolean valid = next >= lowest && next <= highest;
    continuationsLeft--;
    lowest = LOWEST_CONTINUATION;
    highest = HIGHEST_CONTINUATION;
    return valid;
  }
}
