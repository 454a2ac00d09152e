package io.stubwright.internal.json;

/** Text is not JSON, or passes a limit. Bad input is routine, so it has no stack. */
public final class MalformedJson extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean overLimit;

  private MalformedJson(String message, boolean overLimit) {
    super(message, null, false, false);
    this.overLimit = overLimit;
  }

  static MalformedJson overLimit(String what, int at) {
    return new MalformedJson(what + " at byte " + at, true);
  }

  static MalformedJson notUtf8(int at) {
    return new MalformedJson("byte " + at + " is not valid UTF-8", false);
  }

  static MalformedJson expected(String what, byte[] json, int at, int end) {
    String found;
    if (at >= end) {
      found = "the text ends";
    } else if (json[at] > ' ' && json[at] < 0x7F) {
      found = "found '" + (char) json[at] + "'";
    } else {
      found = String.format("found 0x%02X", json[at]);
    }
    return new MalformedJson("expected " + what + " at byte " + at + ", but " + found, false);
  }

  /** Whether the text may be JSON, but nests too deep or has too long a number. */
  public boolean isOverLimit() {
    return overLimit;
  }
}
